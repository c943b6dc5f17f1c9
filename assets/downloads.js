// Files from the server. A large one comes in pieces, and is saved only once it is whole.

/** @type {Map<string, Blob[]>} */
const downloading = new Map()

/**
 * A message with data but no name is a piece, and one with neither gives the file up.
 * @param {{transfer: string, data?: string, name?: string}} message
 * @param {(reply: object) => void} post
 */
function receiveDownload({ transfer, data, name }, post) {
  const pieces = downloading.get(transfer) ?? []
  downloading.delete(transfer)
  if (data === undefined) return
  const text = atob(data)
  const bytes = new Uint8Array(text.length)
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at)
  pieces.push(new Blob([bytes]))
  if (name === undefined) {
    downloading.set(transfer, pieces)
    post({ type: "taken", transfer })
    return
  }
  const href = URL.createObjectURL(new Blob(pieces))
  Object.assign(document.createElement("a"), { download: name, href }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
