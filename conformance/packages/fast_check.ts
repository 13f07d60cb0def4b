// By its full name, since a project that imports the kit by path has not got our import map.
export * as fc from "npm:fast-check@4.11.0";
