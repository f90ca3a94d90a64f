/** Fetches a file, with an error that says what went wrong. */
export async function fetchFile(url: string): Promise<Response> {
  const response = await fetch(url).catch(() => {
    throw new Error(`${url} could not be fetched. The network may be down, or its server may not allow this page.`);
  });
  if (!response.ok) throw new Error(`${url} could not be fetched: the server answered ${response.status}.`);
  return response;
}

/** Fetches one of Ullage's own files. The offline page holds them as compressed data URLs. */
export async function fetchAsset(url: string): Promise<Response> {
  const response = await fetchFile(url);
  const packed = url.startsWith("data:application/gzip");
  return packed ? new Response(response.body!.pipeThrough(new DecompressionStream("gzip"))) : response;
}

/** Loads on first use and keeps the result. A failure is not kept, so the next use tries again. */
export function onDemand<T>(load: () => Promise<T>): () => Promise<T> {
  let loaded: Promise<T> | undefined;
  return () =>
    (loaded ??= load().catch((error: unknown) => {
      loaded = undefined;
      throw error;
    }));
}
