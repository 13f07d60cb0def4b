// A lint plugin against the ways of saving a line that cost the reader most.
type Context = Deno.lint.RuleContext;

function isCondition({ type }: Deno.lint.Node): boolean {
  return type === "ConditionalExpression";
}

const plugin: Deno.lint.Plugin = {
  name: "plain-style",
  rules: {
    "one-thing-a-line": {
      create(context: Context): Deno.lint.LintVisitor {
        const report = (node: Deno.lint.Node, message: string): void => context.report({ node, message });
        return {
          VariableDeclarator(node): void {
            if (node.id.type === "ArrayPattern" && node.init?.type === "ArrayExpression") {
              if (node.init.elements.every((item) => item?.type !== "SpreadElement")) {
                report(node, "Declare one name a line.");
              }
            }
          },
          SequenceExpression(node): void {
            const { parent } = node as { parent?: Deno.lint.Node };
            if (parent?.type !== "ForStatement") report(node, "Write statements, not a comma expression.");
          },
          UnaryExpression(node): void {
            if (node.operator === "void") report(node, "Write a statement, not `void`.");
          },
          ExpressionStatement(node): void {
            if (node.expression.type === "LogicalExpression") report(node, "Write an `if`.");
          },
          ConditionalExpression(node): void {
            if (isCondition(node.consequent) || isCondition(node.alternate)) {
              report(node, "Write `if`s or a table, not one ternary in another.");
            }
          },
        };
      },
    },
  },
};

export default plugin;
