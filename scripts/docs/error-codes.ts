// Finds every error code in the source, with its statuses. A code is a string literal that reaches
// `new UserError` or `problem`, directly or through helpers that pass on a parameter.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { STATUS_OF_KIND } from "../../routes/support/response/problems.ts";
import type { UserErrorKind } from "../../src/util/errors.ts";
import { PACKAGE_ROOT } from "../../src/util/version.ts";

type Call = ts.CallExpression | ts.NewExpression;

/** A function that makes an error from the code that it is given. */
interface ErrorFactory {
  name: string;
  /** The only file that can call it; undefined if it is exported. */
  file?: ts.SourceFile;
  codeArgument: number;
  /** Its errors' statuses, or the argument that gives their status or kind. */
  status: number[] | { argument: number };
}

const BASE_FACTORIES: ErrorFactory[] = [
  { name: "UserError", codeArgument: 1, status: { argument: 0 } },
  { name: "problem", codeArgument: 1, status: { argument: 0 } },
];

function callsIn(folder: string): Call[] {
  const calls: Call[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) calls.push(node);
    node.forEachChild(visit);
  };
  for (const name of readdirSync(join(PACKAGE_ROOT, folder), { recursive: true })) {
    const path = join(folder, String(name));
    if (!path.endsWith(".ts")) continue;
    const text = readFileSync(join(PACKAGE_ROOT, path), "utf8");
    visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
  }
  return calls;
}

/** The literals that an expression can be. */
function literalsOf(node: ts.Node | undefined): string[] {
  if (node && ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].flatMap(literalsOf);
  return node && (ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) ? [node.text] : [];
}

function parameterNamedBy(node: ts.Node | undefined): ts.ParameterDeclaration | undefined {
  if (!node || !ts.isIdentifier(node)) return undefined;
  for (let scope: ts.Node | undefined = node; scope; scope = scope.parent) {
    if (!ts.isFunctionLike(scope)) continue;
    const parameter = scope.parameters.find(({ name }) => name.getText() === node.text);
    if (parameter) return parameter;
  }
  return undefined;
}

function positionOf(parameter: ts.ParameterDeclaration): number {
  return parameter.parent.parameters.indexOf(parameter);
}

function statusOf(call: Call, { status }: ErrorFactory): ErrorFactory["status"] {
  if (Array.isArray(status)) return status;
  const given = call.arguments?.[status.argument];
  const parameter = parameterNamedBy(given);
  if (parameter) return { argument: positionOf(parameter) };
  return literalsOf(given).map((text) => Number(text) || STATUS_OF_KIND[text as UserErrorKind]);
}

function factoryOwning(
  code: ts.ParameterDeclaration,
  status: ErrorFactory["status"],
): ErrorFactory {
  const { parent } = code;
  const declaration = ts.isVariableDeclaration(parent.parent) ? parent.parent : parent;
  const isExported = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export;
  return {
    name: declaration.name?.getText() ?? "",
    file: isExported ? undefined : code.getSourceFile(),
    codeArgument: positionOf(code),
    status,
  };
}

function isCallOf({ name, file }: ErrorFactory, call: Call): boolean {
  const { expression } = call;
  const callee = ts.isPropertyAccessExpression(expression) ? expression.name : expression;
  return (
    ts.isIdentifier(callee) && callee.text === name && (!file || file === call.getSourceFile())
  );
}

/**
 * Each code's statuses, ascending. Throws if a code is computed, as no list could then be whole.
 */
export function findErrorCodes(): Map<string, number[]> {
  const calls = ["bin", "routes", "src"].flatMap(callsIn);
  const found = new Map<string, number[]>();
  // The loop also visits the factories that it appends.
  const factories = [...BASE_FACTORIES];
  const followed = new Set<Call>();
  for (const factory of factories) {
    for (const call of calls.filter((one) => isCallOf(factory, one) && !followed.has(one))) {
      followed.add(call);
      const code = call.arguments?.[factory.codeArgument];
      const status = statusOf(call, factory);
      const parameter = parameterNamedBy(code);
      const literals = literalsOf(code);
      if (parameter) factories.push(factoryOwning(parameter, status));
      else if (literals.length > 0 && Array.isArray(status) && status.length > 0) {
        for (const literal of literals)
          found.set(literal, [...new Set([...(found.get(literal) ?? []), ...status])].sort());
      } else if (!/(^|\.)code$/.test(code?.getText() ?? "")) {
        // What is called `code` passes on an error that was raised elsewhere.
        const { fileName } = call.getSourceFile();
        throw new Error(`${fileName}: write the kind and code as literals in ${call.getText()}`);
      }
    }
  }
  return found;
}
