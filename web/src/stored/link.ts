// A program in the fragment of a link: `#v1.` and its fields as JSON, in zlib's format, in base64url.

import type { Program } from "../core/protocol";
import { fromFields, toFields, VERSION } from "./program";

/** The longest fragment, in characters. Every browser takes an address of this length. */
export const LONGEST_LINK = 60_000;

/** The most that a fragment may unpack to, in bytes. */
const LARGEST_PROGRAM = 1_000_000;

export type LinkFault = "damaged" | "too-large" | "newer";

export type OpenedLink = { program: Program } | { fault: LinkFault };

/** The fragment with its `#`, or nothing if the program is too large for a link. */
export async function makeFragment(program: Program): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(toFields(program))]);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const fragment = `#v${String(VERSION)}.${toBase64(new Uint8Array(packed))}`;
  return json.size <= LARGEST_PROGRAM && fragment.length <= LONGEST_LINK ? fragment : undefined;
}

export async function openFragment(fragment: string): Promise<OpenedLink> {
  if (fragment.length > LONGEST_LINK) {
    return { fault: "too-large" };
  }
  const [, version, packed = ""] = /^#v(\d+)\.(.*)$/.exec(fragment) ?? [];
  if (Number(version) !== VERSION) {
    return { fault: Number(version) > VERSION ? "newer" : "damaged" };
  }
  try {
    const json = await unpack(fromBase64(packed));
    if (json === undefined) {
      return { fault: "too-large" };
    }
    const program = fromFields(JSON.parse(json));
    return program === undefined ? { fault: "damaged" } : { program };
  } catch {
    return { fault: "damaged" };
  }
}

/** Gives up as soon as there is too much, since a short link can unpack to a great deal. */
async function unpack(packed: Uint8Array<ArrayBuffer>): Promise<string | undefined> {
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    pieces.push(piece.value);
    size += piece.value.length;
    if (size > LARGEST_PROGRAM) {
      await reader.cancel();
      return undefined;
    }
  }
  return new Blob(pieces).text();
}

function toBase64(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}
