// Fingers on a plot. One that lands on the cut or a node drags it, two zoom a map, and any other
// scrolls the page. Bokeh sees only copies of the events, aimed at the mark that was meant.

/** In pixels: how far a finger may miss a node or the cut, and how far it may slip in a tap. */
const FINGER = { node: 16, cut: 24, slip: 8 }
const HOLD_MS = 400

/**
 * @typedef {object} Contact The fingers that are on one plot.
 * @property {any} plot
 * @property {PointerEvent} first
 * @property {Spot} start Where Bokeh takes the first finger to have landed.
 * @property {Spot} last
 * @property {Map<number, Spot>} fingers
 * @property {boolean} drags Whether a move is the plot's, and not the page's.
 * @property {"resting" | "held" | "dragging" | "pinching"} phase
 */

class Touches {
  /**
   * @param {HTMLElement} host
   * @param {Pointing} pointing
   */
  constructor(host, pointing) {
    this.pointing = pointing
    /** @type {Contact | null} */
    this.contact = null
    this.timer = 0
    for (const type of /** @type {const} */ (["pointerdown", "pointermove", "pointerup", "pointercancel"])) {
      host.addEventListener(type, (event) => this.intercept(event), true)
    }
    for (const type of ["touchstart", "touchmove", "contextmenu"]) {
      host.addEventListener(type, (event) => this.keepFromPage(event), { passive: false })
    }
  }

  /** @param {Event} event */
  keepFromPage(event) {
    const { contact } = this
    if (contact && event.cancelable && (contact.drags || event.type === "contextmenu")) event.preventDefault()
  }

  /** @param {PointerEvent} event */
  intercept(event) {
    if (event.pointerType !== "touch") return
    // A plot that leaves the page under a finger is never told of its lifting.
    if (event.type === "pointerdown" && event.isPrimary && this.contact) this.abandon(this.contact)
    const [plot, { contact }] = [this.pointing.plotOf(event.target), this]
    if (!plot) return
    event.stopPropagation()
    if (event.type === "pointerdown") {
      if (!contact) this.land(plot, event)
      else if (contact.plot === plot) this.join(contact, event)
    } else if (contact?.fingers.has(event.pointerId)) {
      if (event.type === "pointermove") this.move(contact, event)
      else this.lift(contact, event)
    }
  }

  /**
   * @param {any} plot
   * @param {PointerEvent} event
   */
  land(plot, event) {
    const [spot, tags] = [spotOf(plot, event), plot.model.tags]
    const near = (/** @type {"linked" | "drag"} */ tag) =>
      cheapest(dotsOf(plot, tag), (dot) => (pixelsBetween(dot, spot) <= FINGER.node ? pixelsBetween(dot, spot) : Number.NaN))
    const isMap = tags.includes("map")
    const aims = isMap && !tags.includes("lasso")
    const node = aims && near("drag")
    const start = node || (aims && near("linked")) || spot
    const isZoomed = isMap && plot.el.closest(".card")?.querySelector('[aria-label="Fit to the frame"]')
    const isFree = (isMap || cutIn(plot)) && !canScroll(plot.el)
    const drags = Boolean(node || isZoomed || isFree || tags.includes("lasso") || isOnCut(plot, spot))
    const fingers = new Map([[event.pointerId, spot]])
    /** @type {Contact} */
    const contact = { plot, first: event, start, last: start, fingers, drags, phase: "resting" }
    this.contact = contact
    relayTouch(contact, "pointerdown")
    this.timer = setTimeout(() => this.hold(contact), HOLD_MS)
  }

  /**
   * A finger that rests shows the tooltip, above itself.
   * @param {Contact} contact
   */
  async hold(contact) {
    const tip = await tipAt(contact.plot, contact.start)
    if (!tip || contact.phase !== "resting") return
    contact.phase = "held"
    tip.style.top = `${Math.max(contact.first.clientY - tip.offsetHeight - 36, 4)}px`
    tip.style.left = `${Math.max(Math.min(contact.first.clientX - tip.offsetWidth / 2, innerWidth - tip.offsetWidth - 4), 4)}px`
  }

  /**
   * @param {Contact} contact
   * @param {PointerEvent} event
   */
  join(contact, event) {
    if (!contact.plot.model.tags.includes("map") || contact.fingers.size > 1) return
    clearTimeout(this.timer)
    relayTouch(contact, "pointercancel")
    contact.fingers.set(event.pointerId, spotOf(contact.plot, event))
    contact.phase = "pinching"
    contact.drags = true
  }

  /**
   * @param {Contact} contact
   * @param {PointerEvent} event
   */
  move(contact, event) {
    const { plot, fingers } = contact
    const [spot, before] = [spotOf(plot, event), [...fingers.values()]]
    if (contact.phase === "pinching") {
      const after = [...fingers.set(event.pointerId, spot).values()]
      if (after.length < 2) return
      const factor = Math.max(pixelsBetween(after[0], after[1]), 1) / Math.max(pixelsBetween(before[0], before[1]), 1)
      return magnify(plot, factor, midway(before), midway(after))
    }
    if (contact.phase !== "dragging" && pixelsBetween(spot, before[0]) <= FINGER.slip) return
    clearTimeout(this.timer)
    if (!contact.drags) return this.abandon(contact)
    fingers.set(event.pointerId, spot)
    contact.phase = "dragging"
    contact.last = spot
    relayTouch(contact, "pointermove")
  }

  /**
   * @param {Contact} contact
   * @param {PointerEvent} event
   */
  lift(contact, event) {
    contact.fingers.delete(event.pointerId)
    if (contact.fingers.size) return
    if (contact.phase === "pinching") contact.plot.trigger_ranges_update_event()
    else if (contact.phase !== "held") relayTouch(contact, event.type)
    this.abandon(contact)
  }

  /** @param {Contact} contact */
  abandon(contact) {
    clearTimeout(this.timer)
    relayTouch(contact, "pointercancel")
    tellPlot(contact.plot, "MouseLeave", contact.last)
    this.contact = null
  }
}

/**
 * The copy stays within the plot, so the page does not hear of it.
 * @param {Contact} contact
 * @param {string} type
 */
function relayTouch({ plot, first: { pointerId }, last }, type) {
  const { left, top } = plot.el.getBoundingClientRect()
  const at = { clientX: left + last.sx, clientY: top + last.sy }
  plot.canvas_view.events_el.dispatchEvent(new PointerEvent(type, { ...at, pointerId, pointerType: "touch", buttons: 1 }))
}

/** @param {any} plot */
function cutIn(plot) {
  return plot.model.center.find((/** @type {any} */ model) => model.editable && model.visible)
}

/**
 * @param {any} plot
 * @param {Spot} spot
 */
function isOnCut(plot, { sx, sy }) {
  const cut = cutIn(plot)
  if (!cut) return false
  const [scale, at] = cut.dimension === "width" ? [plot.frame.y_scale, sy] : [plot.frame.x_scale, sx]
  return Math.abs(scale.compute(cut.location) - at) <= FINGER.cut
}

/** @param {Element} element */
function canScroll(element) {
  for (let each = element.parentElement; each; each = each.parentElement) {
    if (each.scrollHeight > each.clientHeight + 1 && getComputedStyle(each).overflowY === "auto") return true
  }
  return false
}

/** @param {Spot[]} pair */
function midway([one, other]) {
  return { sx: (one.sx + other.sx) / 2, sy: (one.sy + other.sy) / 2 }
}
