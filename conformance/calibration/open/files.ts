// The open questions of chapter 12.
import type { Access } from "../../contract/types.ts";
import { groupOf } from "../../rules/files/creating.ts";
import { overlooking, refusing, unlessStatus } from "../refusals.ts";
import { around, type Calls, type Change, type Inner, onBitmap, refuse, unlessRefused } from "../wrapper.ts";
import { DOT, newBitmap, plainly, type Question, question, SHEET } from "./question.ts";

type Opened = ReturnType<Inner["openBitmapFile"]>;

function open(m: Inner, access: Access, group = groupOf(1)): Opened {
  return m.openBitmapFile(access, "probe", { major: 1, minor: 1 }, SHEET, [group], m.allocateAttributeBlock());
}

/** Knows the files that are open, by their bitmaps. */
function watchingFiles(change: (m: Inner, paths: Map<number, string>) => Partial<Calls>): Change {
  return (m) => {
    const paths = new Map<number, string>();
    const watched: Partial<Calls> = {
      openBitmapFile(access, path, ...rest): Opened {
        const opened = m.openBitmapFile(access, path, ...rest);
        paths.set(opened.bitmap, path);
        return opened;
      },
      deallocateBitmap(bitmap): void {
        m.deallocateBitmap(bitmap);
        paths.delete(bitmap);
      },
      terminate(deleteDisplay): void {
        m.terminate(deleteDisplay);
        paths.clear();
      },
    };
    return { ...watched, ...change({ ...m, ...watched }, paths) };
  };
}

const keepsWhatExists: Change = (m) => ({
  openBitmapFile(access, path, ...rest): Opened {
    if (access !== "create" || path === "") return m.openBitmapFile(access, path, ...rest);
    const opened = m.openBitmapFile("update", path, ...rest);
    return opened.created ? opened : refuse();
  },
});

/** Writes an image of one set pixel, and opens its file for reading. */
function mapFileOfDot(m: Inner): number {
  const dot = newBitmap(m, DOT);
  onBitmap(m, dot, () => m.clear(1));
  const { pointer, lineWidth } = m.inqBitmapPointer(dot);
  const file = m.open("probe.gmf", "overwrite");
  m.copyPlane(file, true, 0, pointer, 1, 1, lineWidth);
  m.close(file);
  return m.open("probe.gmf", "read");
}

function restoreOverOnes(m: Inner, file: number): Uint32Array {
  const plane = newBitmap(m, SHEET);
  onBitmap(m, plane, () => m.clear(1));
  const { pointer, lineWidth } = m.inqBitmapPointer(plane);
  m.restorePlane(file, SHEET.width, SHEET.height, lineWidth, pointer);
  return m.pixels(plane, SHEET);
}

export const fileQuestions: Question[] = [
  question("`create` on a file that exists", "It replaces a bitmap file; any other is `bad_file`, and is left alone", {
    chooses: "Refused",
    change: keepsWhatExists,
    probe(m) {
      m.deallocateBitmap(open(m, "create").bitmap);
      return open(m, "create").created;
    },
  }),
  question("Whether pixels reach the file without `deallocate_bitmap`", "At `terminate`, and the machine's `close`", {
    chooses: "They are lost",
    change: watchingFiles((m, paths) => ({
      terminate(deleteDisplay): void {
        for (const bitmap of paths.keys()) unlessRefused(() => onBitmap(m, bitmap, () => plainly(m, () => m.clear(0))));
        m.terminate(deleteDisplay);
      },
    })),
    probe(m) {
      onBitmap(m, open(m, "create").bitmap, () => m.clear(1));
      m.terminate(false);
      m.init("no_display", 1, DOT, 0);
      return m.pixels(open(m, "readonly").bitmap, DOT);
    },
  }),
  question("One file opened twice", "The two bitmaps share their pixels", {
    chooses: "Refused",
    change: watchingFiles((m, paths) =>
      refusing(
        ["openBitmapFile"],
        (_m, [_access, path]: string[]) => path !== "" && [...paths.values()].includes(path),
      )(m)
    ),
    probe(m) {
      open(m, "create");
      return open(m, "write").size;
    },
  }),
  question("A new group header that asks for its own `bytesPerLine` or `bytesPerSection`", "Ignored", {
    chooses: "Refused",
    change: refusing(
      ["openBitmapFile"],
      (_m, args: Parameters<Inner["openBitmapFile"]>) => args[4][0].bytesPerLine !== 0,
    ),
    probe: (m) => open(m, "create", { ...groupOf(1), bytesPerLine: 6 }).size,
  }),
  question("The statuses for a missing or damaged file", "Its own: `file_not_found`, `bad_file`, `not_gmf`", {
    chooses: "`internal_error`",
    change: (m) =>
      around(
        m,
        ["openBitmapFile"],
        (call) => unlessStatus("file_not_found", () => unlessStatus("bad_file", call, refuse), refuse),
      ),
    probe: (m) => open(m, "readonly"),
  }),
  question("Reading a map file that is missing", "`file_not_found`", {
    chooses: "An empty one is made",
    change: (m) => ({
      open: (path, access) =>
        unlessStatus("file_not_found", () => m.open(path, access), () => {
          m.close(m.open(path, "overwrite"));
          return m.open(path, access);
        }),
    }),
    probe: (m) => typeof m.open("missing.gmf", "read"),
  }),
  question("Reading past a map file's last image", "`end_of_file`", {
    chooses: "Nothing happens",
    change: overlooking(["restorePlane"], "end_of_file", 0),
    probe(m) {
      const file = mapFileOfDot(m);
      return [restoreOverOnes(m, file), restoreOverOnes(m, file)].length;
    },
  }),
  question("Restoring an image of another size", "It is cut, or leaves the rest of the plane alone", {
    chooses: "The rest of the plane is cleared",
    change: (m) => ({
      restorePlane(file, width, height, lineWidth, pointer): number {
        m.writeWords(pointer, 0, Array(height * lineWidth).fill(0));
        return m.restorePlane(file, width, height, lineWidth, pointer);
      },
    }),
    probe: (m) => restoreOverOnes(m, mapFileOfDot(m)),
  }),
];
