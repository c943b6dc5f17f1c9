// Keeps the page equal to the tree of elements that Python sends, and reports what the user does.
// A node is a text, [tag, attributes, children], or 0 for "as before". Text only ever becomes a
// text node or an attribute, so nothing that a user wrote can turn into markup.

const SVG = "http://www.w3.org/2000/svg"
const CHUNK = 3 * 2 ** 20
const NOT_ATTRIBUTES = new Set(["key", "on", "handler", "value", "checked", "open", "copy", "upload", "keys", "url", "focus"])

export function render({ model, view }) {
  const host = document.createElement("div")
  host.className = "surface"
  const page = new Page(host, (message) => model.send_msg(message), view)
  model.on("msg:custom", (message) => page.receive(message))
  model.on("remove", () => page.listening.abort())
  view.on_child_render("plots", () => page.placePlots())
  // The plots lay themselves out, and a new one is not ready to be measured at once.
  Object.defineProperty(view, "layoutable_views", { value: [], configurable: true })
  page.placePlots()
  new Motion(page)
  page.send({ type: "hello", dark: prefersDark(), width: window.innerWidth })
  return host
}

function prefersDark() {
  const kept = remembered("coterie-theme")
  return kept ? kept === "dark" : matchMedia("(prefers-color-scheme: dark)").matches
}

function remembered(key, value) {
  try {
    return value === undefined ? localStorage.getItem(key) : localStorage.setItem(key, value)
  } catch {
    return null // Storage is forbidden in some frames.
  }
}

class Page {
  constructor(host, post, view) {
    Object.assign(this, { host, post, view, tree: null, sent: 0, answered: 0, sizeTimer: null, pressed: null })
    this.listening = new AbortController()
    this.edited = new Map() // Controls that the server has yet to answer, by event number.
    this.sizes = new ResizeObserver(() => this.reportSizes())
    this.rendered = new WeakSet()
    this.tooltip = new Tooltip(host)
    this.listen()
    const pointing = new Pointing(host, view, this.listening.signal)
    new Touches(host, pointing)
    new MapKeys(host, pointing)
  }

  send(message) {
    this.post({ ...message, number: ++this.sent })
    this.markWaiting()
  }

  // Whatever drives the page can tell from this that what it shows is about to change.
  markWaiting() {
    this.host.toggleAttribute("data-waiting", this.answered < this.sent || this.sizeTimer !== null)
  }

  receive(message) {
    if ("transfer" in message) receiveDownload(message, this.post)
    if (message.storage) answerStorageRequest(message.storage, this.post)
    if (message.theme) remembered("coterie-theme", message.theme)
    if (!("tree" in message)) return
    this.tree = merged(this.tree, JSON.parse(message.tree))
    if (!this.root && this.tree[1].url !== undefined) spareBokeh() // Not in a notebook, which has others' plots.
    if (this.root) this.root = this.patch(this.root, this.tree)
    else this.host.prepend((this.root = this.create(this.tree)))
    for (const [element, number] of this.edited) {
      if (number > message.answered || element === this.pressed) continue
      this.edited.delete(element)
      showValue(element)
    }
    this.answered = message.answered
    this.markWaiting()
    this.afterPatch()
  }

  create(node) {
    if (typeof node === "string") return document.createTextNode(node)
    const [tag] = node
    const element = tag === "svg" || tag === "path" ? document.createElementNS(SVG, tag) : document.createElement(tag)
    element.node = [tag, {}, []]
    return this.patch(element, node)
  }

  patch(element, node) {
    if (element.node === node) return element
    if (keyOf(element.node ?? "") !== keyOf(node)) {
      if (element.parentNode) {
        const fresh = this.create(node)
        element.replaceWith(fresh)
        return fresh
      }
    }
    if (typeof node === "string") {
      if (element.data !== node) element.data = node
      return element
    }
    const [before, attributes] = [element.node[1], node[1]]
    element.node = node
    for (const name in before) if (!(name in attributes)) element.removeAttribute(name)
    for (const [name, value] of Object.entries(attributes)) {
      if (value !== before[name] && !NOT_ATTRIBUTES.has(name)) element.setAttribute(name, value === true ? "" : value)
    }
    if (!attributes["data-plot"]) this.patchChildren(element, node[2])
    if (node[0] === "details" && attributes.open !== before.open) element.open = !!attributes.open
    if (attributes.focus && !before.focus) requestAnimationFrame(() => element.focus())
    // Text that is being typed survives updates that leave its value alone.
    const typing = element.typing && attributes.value === before.value
    if (!this.edited.has(element) && !typing) showValue(element)
    return element
  }

  patchChildren(parent, nodes) {
    const spare = new Map()
    for (const child of parent.childNodes) {
      if (child === this.tooltip.element) continue
      const key = keyOf(child.node ?? "")
      spare.has(key) ? spare.get(key).push(child) : spare.set(key, [child])
    }
    const kept = nodes.map((node) => spare.get(keyOf(node))?.shift())
    for (const unused of spare.values()) for (const child of unused) child.remove()
    nodes.forEach((node, position) => {
      const child = kept[position] ? this.patch(kept[position], node) : this.create(node)
      if (parent.childNodes[position] !== child) parent.insertBefore(child, parent.childNodes[position] ?? null)
    })
  }

  afterPatch() {
    for (const dialog of this.host.querySelectorAll("dialog")) if (!dialog.open) dialog.showModal()
    this.placePlots()
    this.tooltip.check()
    // Browsers limit how often the address may change, so it follows once things are quiet.
    clearTimeout(this.addressTimer)
    const { url } = this.tree[1]
    if (url !== undefined && url !== location.search) {
      this.addressTimer = setTimeout(() => history.replaceState(null, "", location.pathname + url), 150)
    }
  }

  placePlots() {
    // Bokeh lays out all its plots together, so each is rendered even before it has a slot.
    const fresh = this.view.child_views.filter((plot) => !this.rendered.has(plot))
    for (const plot of this.view.child_views) {
      const slot = this.host.querySelector(`[data-plot="${CSS.escape(plot.model.name)}"]`)
      if (slot && plot.el.parentNode !== slot) {
        slot.replaceChildren(plot.el)
        this.sizes.observe(slot)
      }
      if (fresh.includes(plot)) plot.render()
    }
    for (const plot of fresh) {
      this.rendered.add(plot)
      plot.update_layout()
      standAlone(plot)
      plot.canvas_view.events_el.removeAttribute("tabindex") // The page has the keys, not the plot.
    }
    for (const plot of fresh) plot.r_after_render()
  }

  reportSizes() {
    const report = () => {
      this.sizeTimer = null
      const slots = [...this.host.querySelectorAll("[data-plot]")].filter((slot) => slot.clientWidth && slot.clientHeight)
      this.send({ type: "sizes", sizes: slots.map((slot) => [slot.dataset.plot, slot.clientWidth, slot.clientHeight]) })
    }
    clearTimeout(this.sizeTimer)
    this.sizeTimer = setTimeout(report, 20)
    this.markWaiting()
  }

  listen() {
    const on = (target, type, listener, capture = false) =>
      target.addEventListener(type, listener, { capture, signal: this.listening.signal })
    for (const type of ["click", "input", "change"]) on(this.host, type, (event) => this.dispatch(event))
    for (const type of ["cancel", "toggle"]) on(this.host, type, (event) => this.dispatch(event), true)
    on(this.host, "pointerdown", (event) => this.press(event.target), true)
    for (const type of ["pointerup", "pointercancel"]) on(window, type, () => this.release(), true)
    on(document, "keydown", (event) => this.key(event))
    // JupyterLab swallows the change that Enter would make.
    on(this.host, "keydown", ({ key, target }) => {
      if (key === "Enter" && target.matches("input[type=text], input[type=search]")) target.blur(), target.focus()
    })
    on(this.host, "dragover", (event) => event.preventDefault())
    on(this.host, "drop", (event) => {
      event.preventDefault()
      const dialog = this.host.querySelector("dialog")
      const target = event.target.closest("label")?.querySelector("[type=file]") ?? (dialog ?? this.host).querySelector("[type=file]")
      if (target && event.dataTransfer.files.length) this.upload(target, event.dataTransfer.files[0])
    })
  }

  dispatch(event) {
    let { target: element, type } = event
    const isBackdrop = element.tagName === "DIALOG" && type === "click" && this.lastPressed === element
    if (isBackdrop) type = "cancel"
    if (type === "input") element.typing = element.type !== "range"
    if (type === "change") element.typing = false
    while (type === "click" && element.node && !element.node[1].on && !element.node[1].copy) element = element.parentNode
    const attributes = element.node?.[1] ?? {}
    if (attributes.copy !== undefined && type === "click") copy(attributes.copy.replace(/^{page}/, location.origin + location.pathname), element)
    if (attributes.upload && type === "change" && element.files.length) return this.upload(element, element.files[0])
    if (!attributes.on?.includes(type)) return
    if (type === "cancel") event.preventDefault()
    const values = { click: event.shiftKey || event.ctrlKey || event.metaKey, toggle: element.open }
    const value = values[type] ?? (element.type === "checkbox" ? element.checked : element.value)
    this.send({ type, handler: attributes.handler, value: value ?? null })
    if (type === "input" || type === "change") this.edited.set(element, this.sent)
  }

  press(target) {
    this.pressed = this.lastPressed = target
    this.tooltip.hide()
    this.inPlot = !!target.closest("[data-plot]")
    if (this.inPlot) this.send({ type: "press", value: true })
  }

  release() {
    // The plot's own report of the gesture goes first.
    if (this.inPlot) setTimeout(() => this.send({ type: "press", value: false }))
    this.pressed = this.inPlot = null
  }

  key(event) {
    const path = event.composedPath()
    const [target] = path
    const { keys = [], url } = this.tree?.[1] ?? {}
    const command = event.ctrlKey || event.metaKey
    const name = command ? `Mod+${event.shiftKey ? "Shift+" : ""}${event.key.toLowerCase()}` : event.key
    const inText = target.matches?.("textarea, input[type=text], input[type=search], input[type=number]")
    const inControl = target.matches?.("select, input:not([type=checkbox])") || (name === " " && target.matches?.("button, summary, input"))
    // In a notebook, which owns the address, keys are ours only while the focus is in the app.
    const isOurs = url !== undefined || path.includes(this.host)
    if (!keys.includes(name) || event.altKey || !isOurs || inText || (inControl && !command && !/^(Escape|Page)/.test(name))) return
    event.preventDefault()
    this.send({ type: "key", value: name })
  }

  async upload(input, file) {
    const { handler, upload: most } = input.node[1]
    const size = file.size
    for (let start = 0; start === 0 || (start < size && size <= most); start += CHUNK) {
      const data = size > most ? "" : await base64(file.slice(start, start + CHUNK))
      this.send({ type: "upload", handler, name: file.name, size, start, data })
    }
    input.value = ""
  }
}

function merged(old, node) {
  if (node === 0) return old
  if (typeof node === "string") return node
  return [node[0], node[1], node[2].map((child, position) => merged(old?.[2]?.[position], child))]
}

function keyOf(node) {
  return typeof node === "string" ? "" : `${node[0]} ${node[1].key ?? node[1].class?.split(" ")[0] ?? ""}`
}

function showValue(element) {
  const { value, checked } = element.node[1]
  if (element.type === "checkbox") element.checked = !!checked
  else if (value !== undefined && element.value !== String(value)) element.value = value
}
