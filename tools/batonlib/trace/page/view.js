/* Which part of the trace is in sight. A position is a time, or under "By order" a moment. */
const view = {
  byTime: true,
  from: 0,
  to: 1,
  left: 0, /* the pixels at which `from` and `to` are drawn */
  right: 1,

  position(moment) {
    return this.byTime ? trace.times[moment] : moment;
  },

  x(moment) {
    return this.xOfPosition(this.position(moment));
  },

  xOfPosition(position) {
    return this.left + ((position - this.from) / (this.to - this.from)) * (this.right - this.left);
  },

  positionAt(x) {
    return this.from + ((x - this.left) / (this.right - this.left)) * (this.to - this.from);
  },

  /* The last moment at or before the position. */
  momentAt(position) {
    return Math.max(0, firstWhere(lastMoment + 1, (i) => this.position(i) > position) - 1);
  },

  show(from, width) {
    const whole = this.position(lastMoment);
    width = Math.min(whole, Math.max(width, this.byTime ? 20 : 8));
    this.from = Math.max(0, Math.min(from, whole - width));
    this.to = this.from + width;
  },

  fit() {
    this.show(0, Infinity);
  },

  /* The position `fixed` stays where it is on the screen. */
  zoom(factor, fixed) {
    const share = (fixed - this.from) / (this.to - this.from);
    this.show(this.from, (this.to - this.from) / factor);
    const width = this.to - this.from;
    this.show(fixed - share * width, width);
  },

  pan(pixels) {
    this.show(this.positionAt(this.left + pixels), this.to - this.from);
  },

  contains(moment) {
    return this.position(moment) >= this.from && this.position(moment) <= this.to;
  },

  reveal(moment) {
    const width = this.to - this.from;
    if (!this.contains(moment)) this.show(this.position(moment) - width / 2, width);
  },

  /* Keeps the same events in sight. */
  setAxis(byTime) {
    const first = this.momentAt(this.from);
    const last = Math.min(lastMoment, this.momentAt(this.to) + 1);
    this.byTime = byTime;
    this.show(this.position(first), this.position(last) - this.position(first));
  },
};
