// Whatever these reports hold is promised for good. After adding to one on purpose, run
// `npx vitest run test/api -u`. A line that goes away or narrows breaks somebody's program.
import { readdirSync } from "node:fs";
import { Node, Project, SyntaxKind, ts } from "ts-morph";
import { describe, expect, it } from "vitest";
import { fromRoot } from "./support/paths.js";

const project = new Project({ compilerOptions: { module: ts.ModuleKind.NodeNext, types: [] } });
const packages = readdirSync(fromRoot("packages"));
const exportsOf = (name) =>
  [
    ...project
      .addSourceFileAtPath(fromRoot(`packages/${name}/dist/index.d.ts`))
      .getExportedDeclarations(),
  ]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([exported, [node]]) => ({
      exported,
      node: Node.isVariableDeclaration(node) ? node.getVariableStatement() : node,
    }));
const publicNames = new Set(packages.flatMap(exportsOf).map(({ exported }) => exported));

describe.each(packages)("@skirental/%s", (name) => {
  it("has the public API that its report records", async () => {
    const report = exportsOf(name).map(({ node }) => `${node.print({ removeComments: true })}\n`);
    await expect(report.join("\n")).toMatchFileSnapshot(fromRoot(`api/${name}.txt`));
  });

  it("documents every export", () => {
    expect(
      exportsOf(name).flatMap(({ exported, node }) =>
        node.getJsDocs().length > 0 ? [] : [exported],
      ),
    ).toEqual([]);
  });

  it("mentions no type of ours that is missing from the reports", () => {
    const mentions = exportsOf(name).flatMap(({ node }) =>
      [SyntaxKind.TypeReference, SyntaxKind.ExpressionWithTypeArguments].flatMap((kind) =>
        node.getDescendantsOfKind(kind),
      ),
    );
    const hidden = mentions
      .map((mention) => mention.getFirstChild())
      .filter((identifier) => !publicNames.has(identifier.getText()))
      .filter((identifier) => {
        const [declaration] = identifier.getSymbol().getDeclarations();
        return (
          !Node.isTypeParameterDeclaration(declaration) &&
          !declaration.getSourceFile().isInNodeModules()
        );
      });
    expect(hidden.map((identifier) => identifier.getText())).toEqual([]);
  });
});
