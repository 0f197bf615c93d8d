//!optimize 2
import { Kind, type Node } from "./tree";

/** Visits a node's direct children in source order. */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
	if (node.kind <= Kind.Invalid || node.kind === Kind.Name) return;
	if (node.kind === Kind.Member) {
		visit(node.object);
	} else if (node.kind === Kind.Call) {
		visit(node.callee);
		for (const argument of node.args) visit(argument);
	} else if (node.kind === Kind.Block) {
		for (const statement of node.statements) visit(statement);
	} else if (node.kind === Kind.Local || node.kind === Kind.Return) {
		for (const value of node.values) visit(value);
	} else if (node.kind === Kind.Assign) {
		for (const target of node.targets) visit(target);
		for (const value of node.values) visit(value);
	} else if (node.kind === Kind.Binary) {
		visit(node.left);
		visit(node.right);
	} else if (node.kind === Kind.Index) {
		visit(node.object);
		visit(node.key);
	} else if (node.kind === Kind.If) {
		for (const { condition, body } of node.clauses) {
			if (condition !== undefined) visit(condition);
			visit(body);
		}
	} else if (node.kind === Kind.Table) {
		for (const { key, value } of node.fields) {
			if (key !== undefined) visit(key);
			visit(value);
		}
	} else if (node.kind === Kind.Function || node.kind === Kind.Do) {
		visit(node.body);
	} else if (node.kind === Kind.Unary) {
		visit(node.operand);
	} else if (node.kind === Kind.Wrapped) {
		visit(node.inner);
	} else if (node.kind === Kind.Template) {
		for (const part of node.parts) visit(part);
	} else if (node.kind === Kind.Choice) {
		visit(node.condition);
		visit(node.value);
		visit(node.otherwise);
	} else if (node.kind === Kind.While) {
		visit(node.condition);
		visit(node.body);
	} else if (node.kind === Kind.Repeat) {
		visit(node.body);
		visit(node.condition);
	} else if (node.kind === Kind.NumericFor || node.kind === Kind.GenericFor) {
		for (const value of node.values) visit(value);
		visit(node.body);
	}
}
