// The waveform. Only the part in view is drawn, so a recording's length doesn't matter.

// The server sends the peaks as bytes.
const PEAKS_PER_SECOND = 100;
const LOUDEST_PEAK = 255;

// How many seconds are in view.
const FIRST_VIEW = 12;
const SHORTEST_VIEW = 1;
const LONGEST_VIEW = 600;
const WHEEL_ZOOM_IN = 0.8;
const WHEEL_ZOOM_OUT = 1.25;
// A time that must be seen is put this share of the view from its left edge. It is moved again
// when it comes as near to the right edge.
const VIEW_MARGIN = 0.1;
// The seconds between the times along the bottom: the first of these that leaves enough room.
const TICKS = [0.2, 1, 2, 5, 10, 30, 60, 120];
const LONGEST_TICK = 300;

// Sizes, in pixels.
const GRIP = 8; // How near to an edge the pointer must be to drag it.
const LEAST_DRAG = 3; // A shorter move is a click.
const LINE_WIDTH = 2;
const SPAN_INSET = 1; // Keeps spans that touch apart.
const ROOM_FOR_TEXT = 40; // Above and below the peaks, together.
const FONT_SIZE = 12;
const LETTER_WIDTH = 7;
const LABEL_INDENT = 4;
const LABEL_BASELINE = 14;
const TICK_INDENT = 2;
const TICK_RISE = 4;
const LEAST_TICK_GAP = 60;

const FEWEST_LABEL_LETTERS = 3;

function clamp(value, least, most) {
  return Math.min(Math.max(value, least), most);
}

export class Waveform {
  peaks = new Uint8Array();
  from = 0;
  length = FIRST_VIEW;

  /**
   * `scene` gives the player's `time()`, the `chosen()` span, and the `others()` with their labels.
   * It takes `seek(time)` for a click, and `grab()`, `drag(span)` and `drop()` for a drag.
   */
  constructor(canvas, slider, scene) {
    this.canvas = canvas;
    this.slider = slider;
    this.scene = scene;
    new ResizeObserver(() => this.draw()).observe(canvas);
    slider.addEventListener("input", () => this.show(Number(slider.value)));
    canvas.addEventListener("pointerdown", (event) => this.press(event));
    canvas.addEventListener("pointermove", (event) => {
      canvas.style.cursor = this.edgeAt(event) ? "ew-resize" : "text";
    });
    canvas.addEventListener("wheel", (event) => this.wheel(event));
  }

  get duration() {
    return this.peaks.length / PEAKS_PER_SECOND;
  }

  x(time) {
    return ((time - this.from) / this.length) * this.canvas.clientWidth;
  }

  timeAt({ clientX }) {
    const { left } = this.canvas.getBoundingClientRect();
    const share = (clientX - left) / this.canvas.clientWidth;
    return clamp(this.from + share * this.length, 0, this.duration);
  }

  /** Which edge of the chosen span the pointer is at: "start", "end" or null. */
  edgeAt(event) {
    const here = this.x(this.timeAt(event));
    const distance = (time) => (time == null ? Infinity : Math.abs(this.x(time) - here));
    const [toStart, toEnd] = this.scene.chosen().map(distance);
    if (Math.min(toStart, toEnd) > GRIP) return null;
    return toStart <= toEnd ? "start" : "end";
  }

  /** The time that stays fixed during a drag. It is null if the span has only the dragged edge. */
  anchorOf(edge, down) {
    const [start, end] = this.scene.chosen();
    if (edge === "start") return end;
    if (edge === "end") return start;
    return this.timeAt(down);
  }

  press(down) {
    if (!this.duration) return;
    const edge = this.edgeAt(down);
    const anchor = this.anchorOf(edge, down);
    const listening = new AbortController();
    let dragging = false;

    const spanTo = (time) => {
      if (anchor != null) return [Math.min(anchor, time), Math.max(anchor, time)];
      return edge === "start" ? [time, null] : [null, time];
    };
    const move = (event) => {
      if (!dragging) {
        if (Math.abs(event.clientX - down.clientX) < LEAST_DRAG) return;
        this.scene.grab();
        dragging = true;
      }
      this.scene.drag(spanTo(this.timeAt(event)));
    };
    const release = () => {
      listening.abort();
      if (dragging) this.scene.drop();
      else this.scene.seek(this.timeAt(down));
    };
    const { signal } = listening;
    this.canvas.setPointerCapture(down.pointerId);
    this.canvas.addEventListener("pointermove", move, { signal });
    this.canvas.addEventListener("lostpointercapture", release, { signal });
  }

  wheel(event) {
    event.preventDefault();
    if (event.ctrlKey) {
      const factor = event.deltaY > 0 ? WHEEL_ZOOM_OUT : WHEEL_ZOOM_IN;
      this.zoom(factor, this.timeAt(event));
    } else {
      const pixels = event.deltaX + event.deltaY;
      const seconds = (pixels * this.length) / this.canvas.clientWidth;
      this.show(this.from + seconds);
    }
  }

  show(from) {
    const latest = Math.max(this.duration - this.length, 0);
    this.from = clamp(from, 0, latest);
    this.slider.max = latest;
    this.slider.value = this.from;
    this.draw();
  }

  reveal(start, end = start) {
    const lastInView = this.from + this.length * (1 - VIEW_MARGIN);
    if (start >= this.from && end < lastInView) this.show(this.from);
    else this.show(start - this.length * VIEW_MARGIN);
  }

  /** The time `around` keeps its place on the screen. */
  zoom(factor, around = this.from + this.length / 2) {
    const length = clamp(this.length * factor, SHORTEST_VIEW, LONGEST_VIEW);
    const from = around - ((around - this.from) * length) / this.length;
    this.length = length;
    this.show(from);
  }

  draw() {
    const { canvas } = this;
    const width = canvas.clientWidth;
    const height = canvas.clientHeight;
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    const pen = canvas.getContext("2d");
    const style = getComputedStyle(canvas);
    const use = (colour) => {
      pen.fillStyle = style.getPropertyValue(colour);
    };
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = `${FONT_SIZE}px ${style.fontFamily}`;
    const others = this.scene.others().filter((span) => this.isInView(span));
    const [start, end] = this.scene.chosen();

    use("--tint");
    for (const span of others) this.drawSpan(pen, span, height, SPAN_INSET);
    use("--mark");
    if (start != null && end != null) this.drawSpan(pen, [start, end], height);
    use("--accent");
    this.drawPeaks(pen, width, height);
    use("--ink");
    if (start != null) this.drawLine(pen, start, height);
    if (end != null) this.drawLine(pen, end, height);
    for (const span of others) this.drawLabel(pen, span);
    use("--faint");
    this.drawTicks(pen, height);
    use("--warn");
    this.drawLine(pen, this.scene.time(), height);
  }

  isInView([start, end]) {
    return start != null && end > this.from && start < this.from + this.length;
  }

  drawSpan(pen, [start, end], height, inset = 0) {
    const width = this.x(end) - this.x(start);
    pen.fillRect(this.x(start) + inset, 0, width - 2 * inset, height);
  }

  drawLine(pen, time, height) {
    pen.fillRect(this.x(time) - LINE_WIDTH / 2, 0, LINE_WIDTH, height);
  }

  drawPeaks(pen, width, height) {
    const peaksPerPixel = (this.length * PEAKS_PER_SECOND) / width;
    for (let x = 0; x < width; x++) {
      const first = Math.floor(this.from * PEAKS_PER_SECOND + x * peaksPerPixel);
      const peaks = this.peaks.subarray(first, first + Math.ceil(peaksPerPixel));
      const loudness = Math.max(0, ...peaks) / LOUDEST_PEAK;
      const size = Math.max(loudness * (height - ROOM_FOR_TEXT), 1);
      pen.fillRect(x, (height - size) / 2, 1, size);
    }
  }

  drawLabel(pen, [start, end, label]) {
    const letters = Math.floor((this.x(end) - this.x(start)) / LETTER_WIDTH);
    if (letters >= FEWEST_LABEL_LETTERS) {
      pen.fillText(label.slice(0, letters), this.x(start) + LABEL_INDENT, LABEL_BASELINE);
    }
  }

  drawTicks(pen, height) {
    const leavesRoom = (seconds) => this.x(this.from + seconds) > LEAST_TICK_GAP;
    const tick = TICKS.find(leavesRoom) ?? LONGEST_TICK;
    const until = this.from + this.length;
    for (let number = Math.ceil(this.from / tick); number * tick < until; number++) {
      const time = number * tick;
      const label = String(Number(time.toFixed(1)));
      pen.fillText(label, this.x(time) + TICK_INDENT, height - TICK_RISE);
    }
  }
}
