export interface PlantedLeak {
	script: string;
	line: number;
	rule: string;
}

/** The lines of a script that end in `-- leak: RULE`. */
export function plantedIn(name: string, source: string, mark = "leak") {
	const planted = new Array<PlantedLeak>();
	source.split("\n").forEach((text, index) => {
		const [rule] = text.match(`%-%- ${mark}: ([%l-]+)`);
		if (rule !== undefined) planted.push({ script: name, line: index + 1, rule: rule as string });
	});
	return planted;
}

/** "Plots:9 endless-loop" for each leak, sorted, with scripts under their short names. */
export function describeLeaks(leaks: ReadonlyArray<PlantedLeak>) {
	return leaks.map((leak) => `${leak.script.match("[^.]*$")[0]}:${leak.line} ${leak.rule}`).sort();
}

export function plantedInFolder(folder: string) {
	const planted = new Array<PlantedLeak>();
	for (const file of host.fs.readDir(folder)) {
		for (const leak of plantedIn(file.split(".")[0], host.fs.readFile(`${folder}/${file}`))) planted.push(leak);
	}
	return planted;
}
