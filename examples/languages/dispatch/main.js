import "./procedures.js" with { type: "macro" };

procedure editor default ignore;
const ignore = (message) => `ignored ${message}`;

let text = "";
handle editor "key" (key) { return (text += key); }
handle editor "erase" () { return (text = text.slice(0, -1)); }

const message = "Goodbye";
handle editor "close" () { return `${message}, saved "${text}"`; }

emit editor;

for (const event of [["key", "h"], ["key", "u"], ["erase"], ["key", "i"], ["scroll", 3], ["close"]]) console.log(editor(...event));
