// `ctorlang lsp`, for the copy that the extension carries. The server starts its children with this same file.
import { lspCommand } from "../../../lib/cli/lspCommand.js";

const [, flag, registry] = process.argv.slice(2);
void lspCommand(flag === "--registry" ? { registry } : {});
