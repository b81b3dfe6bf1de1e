// The embedded results. A chunk is decoded when it is first asked for.

const results = JSON.parse(document.getElementById("results").textContent);
const locations = new Hierarchy(results.parents.location, ALL_LOCATIONS);
const causes = new Hierarchy(results.parents.cause, ALL_CAUSES);
const risks = new Hierarchy(results.parents.risk, ALL_RISKS);

// Groups of places lie beside the hierarchy. Their members are not known in every warehouse.
const isPlaceGroup = (name) => results.groups.location.includes(name);
const groupsOf = (grouping) => distinct(results.members.filter((row) => row.grouping === grouping), "name");
const membersOf = (group) => distinct(results.members.filter((row) => row.name === group), "member");

const packedChunks = new Map(
  Object.entries(results.chunks).flatMap(([dataset, chunks]) =>
    chunks.map(([key, packed]) => [JSON.stringify([dataset, ...key]), packed]),
  ),
);
const decodedChunks = new Map();
const MOST_DECODED_CHUNKS = 400;

// A warehouse of an earlier release lacks some datasets.
function chunkKeys(dataset) {
  return (results.chunks[dataset] ?? []).map(([key]) => key);
}

function hasRows(dataset, ...key) {
  return packedChunks.has(JSON.stringify([dataset, ...key]));
}

async function rowsOf(dataset, ...key) {
  const id = JSON.stringify([dataset, ...key]);
  if (!packedChunks.has(id)) return [];
  if (decodedChunks.size >= MOST_DECODED_CHUNKS) decodedChunks.clear();
  if (!decodedChunks.has(id)) decodedChunks.set(id, decode(packedChunks.get(id)));
  return decodedChunks.get(id);
}

async function decode(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  const inflater = new DecompressionStream("deflate");
  const writer = inflater.writable.getWriter();
  const [columns] = await Promise.all([new Response(inflater.readable).json(), writer.write(bytes), writer.close()]);
  const names = Object.keys(columns);
  return columns[names[0]].map((_, index) => {
    const row = {};
    for (const name of names) row[name] = columns[name][index];
    return row;
  });
}
