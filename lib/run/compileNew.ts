// The closure that calls a constructor.
import type { Frame } from "../plan/frame.js";
import type { CallStep } from "../plan/plan.js";
import { halted, trackNew } from "./callPolicy.js";

export type Compiled = (frame: Frame) => unknown;
type Constructor = new (...args: unknown[]) => unknown;

/** The engine inlines a closure only where it is small and its call site meets few others, so each arity has its own. */
export function compileNew(step: CallStep, items: readonly Compiled[]): Compiled | undefined {
  const Class = step.action.target as Constructor;
  const [a, b, c, d] = items;
  const failed = (error: unknown, ...values: unknown[]): unknown => halted(step, error, values);
  switch (items.length) {
    case 0:
      return (frame) => {
        try {
          return trackNew(frame, new Class());
        } catch (error) {
          throw failed(error);
        }
      };
    case 1:
      return (frame) => {
        const w = a(frame);
        try {
          return trackNew(frame, new Class(w));
        } catch (error) {
          throw failed(error, w);
        }
      };
    case 2:
      return (frame) => {
        const w = a(frame);
        const x = b(frame);
        try {
          return trackNew(frame, new Class(w, x));
        } catch (error) {
          throw failed(error, w, x);
        }
      };
    case 3:
      return (frame) => {
        const w = a(frame);
        const x = b(frame);
        const y = c(frame);
        try {
          return trackNew(frame, new Class(w, x, y));
        } catch (error) {
          throw failed(error, w, x, y);
        }
      };
    case 4:
      return (frame) => {
        const w = a(frame);
        const x = b(frame);
        const y = c(frame);
        const z = d(frame);
        try {
          return trackNew(frame, new Class(w, x, y, z));
        } catch (error) {
          throw failed(error, w, x, y, z);
        }
      };
    default:
      return undefined;
  }
}
