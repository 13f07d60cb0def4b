// By its full name, since a project that imports the kit by path has not got our import map.
export { closest, distance } from "npm:fastest-levenshtein@1.0.16";
