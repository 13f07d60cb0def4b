// The checks with which routines begin: each finds something in the state, or refuses the call.
import { refuse } from "./refusal.ts";
import type { Attributes, Bitmap, Session, View, Workstation } from "./state.ts";

export function sessionOf(station: Workstation): Session {
  return station.session ?? refuse("not_initialized");
}

export function bitmapOf(station: Workstation, descriptor: number): Bitmap {
  return sessionOf(station).bitmaps.get(descriptor) ??
    refuse("bad_bitmap", `no bitmap has the descriptor ${descriptor}`);
}

export function blockOf(station: Workstation, descriptor: number): Attributes {
  return sessionOf(station).blocks.get(descriptor) ??
    refuse("bad_attribute_block", `no block has the descriptor ${descriptor}`);
}

export function currentBitmap(station: Workstation): Bitmap {
  return sessionOf(station).current;
}

export function currentAttributes(station: Workstation): Attributes {
  return currentBitmap(station).attributes ?? refuse("no_attributes_defined");
}

/** Calls that address the display go to the screen bitmap that was current most recently. */
export function currentView(station: Workstation): View {
  return sessionOf(station).view ?? refuse("wrong_display_hardware", "a no-display session has no screen");
}

export function notOnFrame(bitmap: Bitmap): Bitmap {
  return bitmap.place === "frame" ? refuse("illegal_for_frame") : bitmap;
}

export function requireInteractive(station: Workstation): void {
  if (sessionOf(station).format !== "interactive") refuse("illegal_when_imaging");
}

export function requirePlane({ planes }: { planes: number }, plane: number): void {
  if (plane >= planes) refuse("invalid_plane", `plane ${plane} is above the highest, ${planes - 1}`);
}

export function colorSession(station: Workstation): Session {
  const session = sessionOf(station);
  return station.hardware.planes > 1 ? session : refuse("wrong_display_hardware", `${station.display} is monochrome`);
}

export function isBorrowed({ session }: Workstation): boolean {
  return session?.mode === "borrow" || session?.mode === "borrow_nc";
}

export function requireBorrowed(station: Workstation): void {
  if (!isBorrowed(station)) refuse("must_borrow_display", `the mode is ${sessionOf(station).mode}`);
}

export function requireAcquired(station: Workstation): void {
  if (!isBorrowed(station) && sessionOf(station).acquired === 0) refuse("display_not_acq");
}

export function newDescriptor(station: Workstation): number {
  return ++station.lastDescriptor;
}
