// Loads Pyodide, NumPy and our package, and then runs each piece of code that it is sent.

const near = (name) => new URL(name, location.href).href;
const fail = (error) => postMessage({ kind: "failed", text: String(error?.message ?? error).slice(-300) });
const DOWNLOAD_SHARE = 0.7; // of the progress bar; the rest is for starting

async function get(name, options) {
  const response = await fetch(near(name), options);
  if (!response.ok) throw new Error(`${name}: the server answered ${response.status}.`);
  return response;
}

// The large files, by their addresses. We fetch them, since Pyodide tells no progress.
async function download(sizes) {
  const total = Object.values(sizes).reduce((sum, size) => sum + size);
  let done = 0;
  const one = async (name) => {
    const [reader, pieces] = [(await get(name)).body.getReader(), []];
    for (let piece; (piece = (await reader.read()).value); pieces.push(piece)) {
      done += piece.length;
      const text = `Loading Python: ${(done / 1e6).toFixed(0)} of ${(total / 1e6).toFixed(0)} MB`;
      postMessage({ kind: "progress", share: (DOWNLOAD_SHARE * done) / total, text });
    }
    const file = new Blob(pieces);
    if (file.size !== sizes[name]) throw new Error(`${name} did not arrive whole.`);
    const content = name.endsWith(".packed") ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file;
    return [near(name.replace(/\.packed$/, "")), await new Response(content).arrayBuffer()];
  };
  return new Map(await Promise.all(Object.keys(sizes).map(one)));
}

async function startPyodide(folder, files) {
  const fromNetwork = fetch;
  const headers = { "Content-Type": "application/wasm" };
  self.fetch = async (address, options) =>
    files.has(String(address)) ? new Response(files.get(String(address)), { headers }) : fromNetwork(address, options);
  const { loadPyodide } = await import(near(`${folder}pyodide.mjs`));
  const pyodide = await loadPyodide({ indexURL: near(folder) });
  self.fetch = fromNetwork;
  return pyodide;
}

async function start() {
  const manifest = await (await get("manifest.json", { cache: "no-cache" })).json();
  const files = await download(manifest.sizes);
  postMessage({ kind: "progress", share: DOWNLOAD_SHARE, text: "Starting Python" });
  const pyodide = await startPyodide(manifest.pyodide, files);
  postMessage({ kind: "progress", share: 0.85, text: "Starting NumPy" });
  const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
  for (const [address, bytes] of files)
    if (/(libraries|package)\.zip/.test(address)) pyodide.unpackArchive(bytes, "zip", { extractDir });
  const { run } = pyodide.pyimport("mbwoa_course.live.in_page");
  onmessage = ({ data }) => {
    try {
      const restart = run(data.code, data.preamble, (text) => postMessage(JSON.parse(text)));
      postMessage({ kind: "done", restart });
    } catch (error) {
      fail(error);
    }
  };
  postMessage({ kind: "ready" });
}

self.onunhandledrejection = ({ reason }) => fail(reason);
start().catch(fail);
