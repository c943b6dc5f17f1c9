// Data into and out of the page: uploads and the clipboard.

function base64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader()
    reader.onload = () => resolve(reader.result.split(",")[1] ?? "")
    reader.onerror = reject
    reader.readAsDataURL(blob)
  })
}

function copy(text, button) {
  // The clipboard object exists only on secure pages, which a classroom's may not be.
  const field = Object.assign(document.createElement("textarea"), { value: text })
  button.after(field)
  field.select()
  document.execCommand("copy")
  field.remove()
  button.focus()
}
