// By its full name, since a project that imports the kit by path has not got our import map.
export { decode, encode } from "npm:fast-png@8.0.0";
