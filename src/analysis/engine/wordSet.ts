export { wordSet } from "../knowledge/wordSet";
