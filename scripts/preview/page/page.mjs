// Sends the user's input to the simulator and shows the picture that comes back.
const TICK_SECONDS = 0.1;
const LONGEST_TICK_SECONDS = 0.5;
const MOST_MESSAGE_CHARACTERS = 4000;
const PIXELS_PER_WHEEL_LINE = 20;

const widget = document.querySelector("#widget");
const messages = document.querySelector("#messages");
const form = document.querySelector("#controls");
const controls = form.elements;

const queue = [];
let isSending = false;
let shownSvg = "";

function report(message) {
	if (message && !messages.textContent.startsWith(message)) {
		messages.textContent = `${message}\n${messages.textContent}`.slice(0, MOST_MESSAGE_CHARACTERS);
	}
}

function show({ svg, state, problem, errors }) {
	if (svg !== shownSvg) widget.innerHTML = shownSvg = svg;
	const { width, height } = widget.firstElementChild.viewBox.baseVal;
	for (const [name, value] of Object.entries({
		width,
		height,
		game: state.game,
		copy: state.copy,
		theme: state.theme,
	})) {
		if (document.activeElement !== controls[name]) controls[name].value = value;
	}
	for (const name of ["stop", "join", "respawn", "copy"]) controls[name].disabled = !state.isPlaying;
	controls.play.disabled = state.isPlaying;
	controls.leave.disabled = state.guests === 0;
	controls.status.value = state.isPlaying ? `Players: ${state.players}` : "Editing";
	document.documentElement.style.colorScheme = state.theme.toLowerCase();
	report(problem);
	report(errors);
}

async function send(command) {
	// Only the latest of several waiting moves matters.
	if (command.type === "move" && queue.at(-1)?.type === "move") queue.pop();
	queue.push(command);
	if (isSending) return;
	isSending = true;
	while (queue.length > 0) {
		try {
			const response = await fetch("/command", { method: "POST", body: JSON.stringify(queue.shift()) });
			if (response.ok) show(await response.json());
			else report(await response.text());
		} catch {
			report("The preview has stopped. Start it again with `npm run preview`.");
		}
	}
	isSending = false;
}

function move(event) {
	const { left, top } = widget.getBoundingClientRect();
	send({ type: "move", x: event.clientX - left, y: event.clientY - top });
}

function commandForKey({ key, ctrlKey, metaKey, altKey }) {
	if (key === "Enter" || key === "Backspace") return { type: "key", key };
	// AltGr arrives as Ctrl and Alt together.
	if ((ctrlKey && !altKey) || metaKey) return key === "a" ? { type: "key", key: "SelectAll" } : undefined;
	return [...key].length === 1 ? { type: "text", text: key } : undefined;
}

widget.addEventListener("pointermove", move);
widget.addEventListener("pointerleave", () => send({ type: "exit" }));
widget.addEventListener("pointerdown", (event) => {
	if (event.button !== 0) return;
	widget.setPointerCapture(event.pointerId);
	move(event);
	send({ type: "press" });
});
widget.addEventListener("pointerup", (event) => event.button === 0 && send({ type: "release" }));
widget.addEventListener("wheel", (event) => {
	event.preventDefault();
	const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE;
	send({ type: "wheel", pixels: event.deltaY * unit });
});
widget.addEventListener("keydown", (event) => {
	const command = commandForKey(event);
	if (command === undefined) return;
	event.preventDefault();
	send(command);
});
document.addEventListener("paste", (event) => {
	if (document.activeElement === widget) send({ type: "text", text: event.clipboardData.getData("text") });
});

form.addEventListener("click", ({ target }) => {
	if (target.type === "button") send({ type: target.name, seconds: Number(target.value) });
});
form.addEventListener("change", ({ target }) => {
	if (target.type !== "number") send({ type: target.name, [target.name]: target.value });
	else send({ type: "resize", width: controls.width.valueAsNumber, height: controls.height.valueAsNumber });
});

let lastTick = performance.now();
setInterval(() => {
	if (queue.some(({ type }) => type === "wait")) return;
	const now = performance.now();
	send({ type: "wait", seconds: Math.min((now - lastTick) / 1000, LONGEST_TICK_SECONDS) });
	lastTick = now;
}, TICK_SECONDS * 1000);
