// The top level of a file: imports and exports, in the ES and the CommonJS spellings.

import type * as t from "@babel/types";
import { nearest } from "./advice.ts";
import { declareVars, statements } from "./blocks.ts";
import { Op } from "./bytecode.ts";
import type { Compiler } from "./compiler.ts";
import { effect } from "./expressions.ts";
import { declareThis } from "./functions.ts";
import { globalNameOf, isWholeModule } from "./globals.ts";
import { API, API_TYPES, SCENARIO_PARAMETERS } from "./names.ts";
import { INTERNAL } from "./scope.ts";
import { statement } from "./statements.ts";
import { isMember, isName, isTypeOnly, keyName, unwrap } from "./syntax.ts";
import { declare, initialiseFromLocal } from "./variables.ts";

/** Emits the top-level code, which returns the class `result` if there is one. */
export function topLevel(c: Compiler, program: t.Program, result: t.Class | undefined): void {
  const parameters = c.given;
  c.fn.parameterCount = parameters.length;
  const slots = parameters.map(() => c.fn.newLocal());
  parameters.forEach((name, i) =>
    initialiseFromLocal(c, declare(c, INTERNAL + name, "const", slots[i]), slots[i]),
  );
  initialiseFromLocal(c, declareThis(c, "none"), 0);
  if (result) c.result = { node: result, slot: c.fn.newLocal() };
  const body = program.body.filter((node) => !declareImports(c, node));
  declareVars(c, body);
  c.inNewScope(() => statements(c, body));
  c.atEndOf(program.body.at(-1) ?? program);
  if (c.result) c.emit(Op.GetLocal, c.result.slot);
  else c.constant(undefined);
  c.emit(Op.Return);
}

/** True if the statement is an import, and so needs no code. */
function declareImports(c: Compiler, node: t.Statement): boolean {
  if (isTypeOnly(node)) return true;
  if (node.type === "ImportDeclaration") {
    const specifiers = node.specifiers.filter((specifier) => !isTypeOnly(specifier));
    const onlyTypes = specifiers.length === 0 && node.specifiers.length > 0;
    const ours = !onlyTypes && checkSource(c, node.source);
    for (const specifier of specifiers) {
      const imported = specifier.type === "ImportSpecifier" ? specifier.imported : null;
      // A stand-in keeps each use of a refused import from being refused again.
      if (ours) addImport(c, specifier.local, imported);
      else c.scope.names.set(specifier.local.name, { imported: "undefined" });
    }
    return true;
  }
  if (
    node.type === "TSImportEqualsDeclaration" &&
    node.moduleReference.type === "TSExternalModuleReference"
  ) {
    checkSource(c, node.moduleReference.expression);
    addImport(c, node.id, null);
    return true;
  }
  return node.type === "VariableDeclaration" && node.declarations.length === 1 && declareRequired(c, node);
}

/** Handles `const { Mutex } = require("synclab")`, and the same from a whole imported module. */
function declareRequired(c: Compiler, node: t.VariableDeclaration): boolean {
  const { id, init } = node.declarations[0];
  if (!init) return false;
  const value = unwrap(init);
  const required =
    value.type === "CallExpression" && isName(value.callee, "require") ? value.arguments[0] : null;
  if (!isWholeModule(c, value) && (required?.type !== "StringLiteral" || required.value !== "synclab"))
    return false;
  if (id.type === "Identifier") addImport(c, id, null);
  if (id.type !== "ObjectPattern") return id.type === "Identifier";
  for (const property of id.properties) {
    if (property.type === "ObjectProperty" && !property.computed && property.value.type === "Identifier") {
      addImport(c, property.value, property.key);
    } else {
      c.refuse(property, 'Import plain names here, as in import { Semaphore } from "synclab".');
    }
  }
  return true;
}

function checkSource(c: Compiler, source: t.StringLiteral): boolean {
  if (source.value === "synclab") return true;
  c.refuse(
    source,
    `Only "synclab" can be imported, not ${c.textOf(source)}. Put all your code in this one file.`,
  );
  return false;
}

function addImport(c: Compiler, local: t.Identifier, importedNode: t.Node | null): void {
  let imported = importedNode && (keyName(importedNode) ?? "");
  const exported = [...API, ...SCENARIO_PARAMETERS, ...API_TYPES, ...c.given];
  if (imported !== null && !exported.includes(imported)) {
    const near = nearest(imported, exported);
    const advice = near ? `Did you mean \`${near}\`?` : "Remove it from the import.";
    c.refuse(importedNode!, `"synclab" has no \`${c.textOf(importedNode!)}\`. ${advice}`);
    imported = "undefined";
  }
  c.scope.names.set(local.name, { imported });
}

export function exportStatement(c: Compiler, node: t.ExportDeclaration | t.TSExportAssignment): void {
  if (node.type === "TSExportAssignment") return effect(c, node.expression);
  if (node.type === "ExportAllDeclaration" || (node.type === "ExportNamedDeclaration" && node.source)) {
    return c.refuse(
      node,
      "Exporting from another file is not supported. Put all your code in this one file.",
    );
  }
  const { declaration } = node;
  if (!declaration || isTypeOnly(declaration)) return;
  if (declaration.type.endsWith("Declaration")) statement(c, declaration);
  else effect(c, declaration);
}

/** For `module.exports = value`, `module.exports.name = value` and `exports.name = value`. */
export function asCommonJsExport(node: t.Node): { root: t.Node; name: string | null; value: t.Node } | null {
  if (node.type !== "AssignmentExpression" || node.operator !== "=" || !isMember(node.left)) return null;
  const rootOf = (target: t.Node): t.Node | null =>
    isMember(target) && isName(target.object, "module") && isName(target.property, "exports")
      ? target.object
      : null;
  const { left, right: value } = node;
  const whole = rootOf(left);
  if (whole) return { root: whole, name: null, value };
  const root = isName(left.object, "exports") ? left.object : rootOf(left.object);
  return root && { root, name: keyName(left.property, left.computed), value };
}

/** Compiles a CommonJS export. False if the expression is not one. */
export function commonJsExport(c: Compiler, node: t.Node): boolean {
  const found = asCommonJsExport(node);
  if (!found || globalNameOf(c, found.root) === null) return false;
  effect(c, found.value);
  return true;
}
