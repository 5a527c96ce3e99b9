export type {
  ArrowNode,
  BigIntNode,
  BinaryNode,
  BooleanNode,
  CallNode,
  ChangeNode,
  ConditionalNode,
  DocumentNode,
  EntryNode,
  Expression,
  FloatNode,
  GroupNode,
  ImportNode,
  IndexNode,
  IntNode,
  KeyPath,
  LetNode,
  ListNode,
  LookupNode,
  MapNode,
  MemberNode,
  NameNode,
  NamedNode,
  Node,
  NullNode,
  PathNode,
  PathStep,
  Span,
  SpreadNode,
  StringNode,
  StructNode,
  TemplateNode,
  TupleNode,
  UnaryNode,
  VariableNode,
  WithNode,
} from "../grammar/ast.js";
export { type Draft, transform } from "../grammar/draft.js";
export { printPath } from "../grammar/printPath.js";
export { type Visitor, visit } from "../grammar/visit.js";

export { CtorError } from "./diagnostics/CtorError.js";
export type { Diagnostic, DiagnosticCode } from "./diagnostics/diagnostic.js";
export type { Limits } from "./diagnostics/limits.js";
export { renderDiagnostics } from "./diagnostics/renderDiagnostics.js";

export { type FormatOptions, format } from "./text/format.js";
export { type ParseOptions, parse, parsePath } from "./text/parse.js";

export { type Attribute, type AttributeKey, attribute, range } from "./types/attribute.js";
export { type Field, type FieldOptions, type Param, type ParamOptions, param } from "./types/param.js";
export type {
  ClassDefinition,
  ConstantDefinition,
  Conversion,
  Definition,
  FunctionDefinition,
  Signature,
  SignatureOptions,
  TypeDefinition,
  TypeProvider,
} from "./types/provider.js";
export { t } from "./types/t.js";
export type { Annotations, Behavior, Class, Infer, Type, TypeOptions, Variant } from "./types/type.js";

export { chain } from "./providers/chain.js";
export type { ClassBuilder } from "./providers/ClassBuilder.js";
export { declarePlatform } from "./providers/declarePlatform.js";
export { fromModule } from "./providers/fromModule.js";
export { restrict } from "./providers/restrict.js";
export type { TypeBuilder } from "./providers/TypeBuilder.js";
export { type ClassOptions, Registry } from "./providers/Registry.js";

export { type CheckOptions, type CompileOptions, type CreateOptions, Evaluator } from "./evaluate/Evaluator.js";
export { expressionSchema } from "./evaluate/expressionSchema.js";
export { parseValue } from "./evaluate/parseValue.js";
export type { ImportedFile, Imports } from "./expand/GivenFiles.js";
export type { Scope } from "./evaluate/scope.js";
export { printValue } from "./values/printValue.js";
export type { Value } from "./values/value.js";
export { type Json, decodeValue, encodeValue } from "./values/valueJson.js";

export type { About } from "./analyze/about.js";
export { type Analysis, analyze } from "./analyze/analyze.js";
export type { VariableUse } from "./analyze/variableUses.js";
export { type NormalizeOptions, normalize } from "./normalize/normalize.js";

export type { Difference } from "./reflect/compare.js";
export type {
  Description,
  SignatureDescription,
  SlotDescription,
  TypeDescription,
  TypeReference,
  VariantDescription,
} from "./reflect/description.js";
export type { MethodHandle } from "./reflect/methodHandle.js";
export type { ReflectedType } from "./reflect/ReflectedType.js";
export { type FieldValue, Reflector } from "./reflect/Reflector.js";
export { type TypeData, typeData } from "./reflect/typeData.js";
export type { WriteOptions } from "./reflect/Writer.js";
