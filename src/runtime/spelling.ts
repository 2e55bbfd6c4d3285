// The only way for the compiler to spell a name that the runtime knows.
import type { Fact, Field, KeyedField, Service, Table } from './contract.ts';

export const fact = (name: Fact): string => `make+.${name}`;
export const entry = (table: Table, key: string): string => `make+.${table}.${key}`;
export const field = (id: string, name: Field): string => `make+.${id}.${name}`;
export const keyedField = (id: string, name: KeyedField, key: string): string =>
  `make+.${id}.${name}.${key}`;
export const service = (name: Service): string => `make+.${name}`;

/** A variable that only the compiler's own code reads. */
export const scratch = (name: string): string => `make+.own.${name}`;

export const valueOf = (name: Service): string => `$(${service(name)})`;
export const call = (name: Service, ...args: string[]): string =>
  `$(call ${[service(name), ...args].join(',')})`;
