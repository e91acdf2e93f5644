// Reads the frames that frames.go writes, as {kind, data, payload}.

export async function* readFrames(response) {
  const reader = response.body.getReader();
  let chunk = new Uint8Array(0);

  // Returns the next bytes in a buffer of their own, or null at the end.
  async function take(count) {
    const bytes = new Uint8Array(count);
    for (let filled = 0; filled < count;) {
      if (chunk.length === 0) {
        const { value, done } = await reader.read();
        if (done) return null;
        chunk = value;
      }
      const part = chunk.subarray(0, count - filled);
      bytes.set(part, filled);
      filled += part.length;
      chunk = chunk.subarray(part.length);
    }
    return bytes.buffer;
  }

  for (let start; (start = await take(8));) {
    const lengths = new DataView(start);
    const header = await take(lengths.getUint32(0, true));
    const payload = header && await take(lengths.getUint32(4, true));
    if (!payload) return;
    yield { ...JSON.parse(new TextDecoder().decode(header)), payload };
  }
}

export function post(path, body, signal) {
  return fetch(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body), signal });
}
