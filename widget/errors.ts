import { InputError } from "../src/model/input-error.ts";

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Bad input that has no place finer than the whole. */
export const refusal = (cause: string): InputError => new InputError({ place: "", cause });
