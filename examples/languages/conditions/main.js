import "./conditions.js" with { type: "macro" };

let colour = "black";
const screen = { begin: () => console.log("begin"), end: () => console.log("end") };

function draw(shape) {
  if (shape === "dragon") raise tooHard;
  console.log(colour, shape);
}

attempt {
  painting (screen) {
    draw("line");
    dynamic (colour = "red") {
      draw("circle");
      draw("dragon");
    }
    draw("square");
  }
} on tooHard {
  draw("apology");
}

try {
  draw("dragon");
} catch (error) {
  console.log(error.message);
}
