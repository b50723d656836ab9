import "./locks.js" with { type: "macro" };

const pause = () => new Promise((resolve) => setTimeout(resolve));

shared balance = 100;
region printer;

async function deposit(amount) {
  writer (balance) {
    const before = balance;
    await pause();
    balance = before + amount;
    console.log(`deposited ${amount}`);
  }
}

async function audit(name) {
  reader (balance) {
    console.log(`${name} starts at ${balance}`);
    await pause();
    console.log(`${name} ends at ${balance}`);
  }
}

async function statement() {
  exclusive (printer, balance) console.log(`statement: ${balance}`);
}

await Promise.all([deposit(10), audit("Ada"), audit("Ben"), deposit(5), statement()]);
