// By its full name, since a project that imports the kit by path has not got our import map.
export * as v from "npm:valibot@1.6.0";
