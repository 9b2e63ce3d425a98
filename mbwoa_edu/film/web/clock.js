// Time, counted in acts: 2.5 is half way through the third, and 3 is its end.

const seconds = (act) => act.transitions.reduce((sum, transition) => sum + transition.seconds, 0);

// The act and the transition under way at a time, and how far the transition has gone.
function moment(acts, time) {
  const index = clamp(Math.ceil(time) - 1, 0, acts.length - 1);
  const act = acts[index];
  let left = Math.min(time - index, 1) * seconds(act);
  const transition = act.transitions.find((transition, i) => {
    if (left <= transition.seconds || i === act.transitions.length - 1) return true;
    left -= transition.seconds;
  });
  return { act, transition, index, p: time >= index + 1 ? 1 : left / transition.seconds };
}

class Clock {
  time = 0;
  goal = null; // the time at which it will pause, or null if it has
  seen = false;
  reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

  constructor(speed, show) {
    Object.assign(this, { speed, show });
  }

  go(time, goal = null) {
    this.time = clamp(time, 0, this.acts.length);
    this.goal = goal > this.time ? Math.min(goal, this.acts.length) : null;
    if (this.goal === this.time) this.goal = null;
    this.show();
    this.wake();
  }

  toggle() {
    if (this.goal !== null) this.go(this.time);
    else this.go(this.time === this.acts.length ? 0 : this.time, Infinity);
  }

  // Plays one act and pauses. A reader who asks for reduced motion gets its end.
  playAct(index) {
    this.go(this.reducedMotion.matches ? index + 1 : index, index + 1);
  }

  stepAct(step) {
    if (step < 0) return this.go(Math.ceil(this.time) - 1);
    const next = Math.floor(this.time) + 1;
    if (this.goal === next && next < this.acts.length) this.playAct(next); // pressed twice
    else this.go(this.reducedMotion.matches ? next : this.time, next);
  }

  // Goes to the end of this generation, or back to its start.
  stepGeneration(step) {
    const ends = [0, ...this.acts.flatMap((act, i) => (this.acts[i + 1]?.t === act.t ? [] : i + 1))];
    const end = step > 0 ? ends.find((t) => t > this.time) : ends.findLast((t) => t < this.time);
    this.go(end ?? this.time);
  }

  // Asks for frames only while it is playing and in sight.
  wake(last) {
    if (this.waiting || this.goal === null || !this.seen) return;
    this.waiting = requestAnimationFrame((now) => {
      this.waiting = 0;
      if (this.goal === null || !this.seen) return;
      const passed = Math.min(now - (last ?? now), 100) / 1000;
      const act = this.acts[Math.floor(this.time)];
      this.time = Math.min(this.time + (passed * this.speed) / seconds(act), this.goal);
      if (this.time === this.goal) this.goal = null;
      this.show();
      this.wake(now);
    });
  }
}
