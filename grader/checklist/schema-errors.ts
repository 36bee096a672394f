// Puts ajv's errors into an author's words, each with a likely fix.

import type { ErrorObject } from "ajv";
import { closest, suggestion } from "./closest.ts";

export type Path = Array<string | number>;

export interface Complaint {
  path: Path;
  message: string;
}

interface Schema {
  description?: string;
  properties?: Record<string, Schema>;
  enum?: Array<string | number>;
}

const TYPE_NAMES: Record<string, string> = {
  string: "text in double quotes",
  number: "a number",
  integer: "a whole number",
  boolean: "true or false",
  array: "a list in [ ]",
  object: "an object in { }",
  null: "null",
};

function pathOf(error: ErrorObject): Path {
  return error.instancePath
    .split("/")
    .slice(1)
    .map((part) => part.replaceAll("~1", "/").replaceAll("~0", "~"));
}

function subjectOf(path: Path): string {
  const field = path.findLast((part) => !/^\d+$/.test(String(part)));
  if (field === undefined) return "The file";
  return field === path.at(-1) ? `"${field}"` : `Each item of "${field}"`;
}

function quote(value: unknown): string {
  const text = JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

function typeMessage(error: ErrorObject, subject: string): string {
  const types = [error.params.type as string | string[]].flat();
  const wanted = types.map((type) => TYPE_NAMES[type]).join(" or ");
  let fix = "";
  if (typeof error.data === "string" && types[0] === "array") fix = ` Write [${quote(error.data)}].`;
  else if (typeof error.data === "string" && /^(-?[\d.]+|true|false)$/.test(error.data)) {
    fix = " Take the quotes away.";
  }
  return `${subject} must be ${wanted}, not ${quote(error.data)}.${fix}`;
}

function newerFormat(version: string): string {
  return `This file is in version ${version} of its format, which needs a newer synclab.`;
}

function messageOf(error: ErrorObject, path: Path): string {
  const subject = subjectOf(path);
  const value = quote(error.data);
  switch (error.keyword) {
    case "type":
      return typeMessage(error, subject);
    case "const":
      return typeof error.data === "number" && error.data > (error.schema as number)
        ? newerFormat(value)
        : `${subject} must be ${quote(error.schema)}, not ${value}.`;
    case "enum":
      if (path.at(-1) === "version")
        return typeof error.data === "number" && error.data > Math.max(...(error.schema as number[]))
          ? newerFormat(value)
          : `${subject} must be ${(error.schema as number[]).join(" or ")}, not ${value}.`;
      return `${value} is not known here. ${suggestion(String(error.data), error.schema as string[])}`;
    case "anyOf": {
      const known = [...((error.schema as Schema[])[0].enum ?? []).map(String), "invariant:NAME"];
      return `${value} is not a property. ${suggestion(String(error.data), known)}`;
    }
    case "pattern":
      return String(error.schema).includes("A-Z")
        ? `${value} is not a name in TypeScript. Give the bare name, with no brackets.`
        : `${value} is not an id. Use small letters, digits and hyphens.`;
    case "uniqueItems":
      return `${subject} lists ${quote((error.data as unknown[])[error.params.i as number])} twice.`;
    case "minItems":
    case "minProperties":
    case "minLength":
      return `${subject} must not be empty.`;
    case "minimum":
      return `${subject} must be at least ${quote(error.schema)}, not ${value}.`;
    case "maximum":
      return `${subject} must be at most ${quote(error.schema)}, not ${value}.`;
    default:
      return `${subject} ${error.message?.replace("NOT", "not")}.`;
  }
}

function complaintOf(error: ErrorObject): Complaint | undefined {
  const path = pathOf(error);
  const fields = (error.parentSchema as Schema).properties ?? {};
  if (error.keyword === "additionalProperties") {
    const name = error.params.additionalProperty as string;
    const known = Object.keys(fields).filter((field) => field !== "$schema");
    return { path: [...path, name], message: `"${name}" is not a field here. ${suggestion(name, known)}` };
  }
  if (error.keyword === "required") {
    const name = error.params.missingProperty as string;
    // A misspelt field is reported once, where it stands.
    if (Object.keys(error.data as object).some((key) => closest(key, Object.keys(fields)) === name)) return;
    const fix =
      name === "version"
        ? `Add "version": ${fields[name].enum?.at(-1) ?? 1}.`
        : (fields[name].description ?? "");
    return { path, message: `"${name}" is missing. ${fix}`.trim() };
  }
  return { path, message: messageOf(error, path) };
}

export function describeSchemaErrors(errors: ErrorObject[]): Complaint[] {
  // A newer format may differ anywhere, so its other errors would only mislead.
  const version = errors.filter((error) => error.instancePath === "/version");
  return (version.length > 0 ? version : errors)
    .filter((error) => error.keyword !== "if" && !/\/anyOf\/\d+\/(enum|type|pattern)$/.test(error.schemaPath))
    .flatMap((error) => complaintOf(error) ?? []);
}
