const WEEKDAYS = ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY"];

const AT_ONCE = { delay: 0 };
const after = (days: number, on = WEEKDAYS): object => ({
  delay: days,
  sendWindows: [{ days: on, from: "09:00" }],
});

export const HELLO = 'Hello {{ first_name | default: "there" }},';

export function button(label: string, page: string): string {
  return `[${label}](https://example.com/${page} "button")`;
}

function lesson(subject: string, timing: object, ...paragraphs: string[]): object {
  return { subject, ...timing, published: true, body: [HELLO, ...paragraphs].join("\n\n") };
}

export const EVERYDAY_COURSE = [
  lesson(
    "Welcome! Your first lesson is inside",
    AT_ONCE,
    "Welcome to Everyday English. You will get six short lessons. Each takes about five minutes.",
    "## Lesson 1: three ways to say hello",
    "- **Hi, how’s it going?** for friends\n- **Good morning** for anyone at all\n- **Nice to meet you** for the first time only",
    "Say each one aloud twice, then listen and compare.",
    button("Listen to lesson 1", "lessons/1"),
  ),
  lesson(
    "Lesson 2: Ordering in a café",
    after(2),
    "“I want a coffee” is correct, but it sounds rude. Try these instead:",
    "- **Could I have** a flat white, please?\n- **I’ll have** the soup, thanks.\n- **Can I get** that to take away?",
    button("Practise the dialogue", "lessons/2"),
  ),
  lesson(
    "Lesson 3: Make or do?",
    after(2),
    "You **make** something new: a cake, a plan, a mistake. You **do** a task: the shopping, your homework, the dishes.",
    "Which goes with *a phone call*? And with *your best*?",
    button("Check your answers", "lessons/3"),
  ),
  lesson(
    "Lesson 4: Asking the way",
    after(3),
    "Start with **Excuse me**, then ask: **How do I get to the station?**",
    "The answer will be fast. It is fine to say: **Sorry, could you say that more slowly?**",
    button("Follow the directions", "lessons/4"),
  ),
  lesson(
    "Lesson 5: A weekend story in the past tense",
    after(3, ["SATURDAY", "SUNDAY"]),
    "Five verbs tell most stories: **went**, **saw**, **had**, **met** and **got**.",
    "Write three sentences about last weekend, and reply to this email. A teacher reads every one.",
    button("Read an example", "lessons/5"),
  ),
  lesson(
    "Lesson 6: What to learn next",
    after(4),
    "You have finished the course. Well done!",
    "Our level test takes ten minutes, and shows which class would suit you.",
    button("Take the level test", "level-test"),
  ),
];

export const TRIAL_CLASS = [
  lesson(
    "Your trial class is booked",
    AT_ONCE,
    "We look forward to meeting you. There is nothing to prepare, and there will be six students at most.",
    button("How to find us", "visit"),
  ),
  lesson(
    "How was your trial class?",
    after(5),
    "Was it too easy, too hard or just right? Reply and tell us, and we will suggest a group.",
    button("See the timetable", "timetable"),
  ),
  {
    ...lesson("A place is waiting for you", after(7), "Groups for next term are filling up."),
    published: false,
  },
];

export const BUSINESS_COURSE = [
  lesson(
    "Emails that get an answer",
    AT_ONCE,
    "Put the request in the first line, and give it a date: **Could you send me the figures by Thursday?**",
    button("See five examples", "work/emails"),
  ),
  lesson(
    "How to disagree politely",
    after(6, ["TUESDAY"]),
    "Agree with something first: **I see your point, but I’m worried about the cost.**",
    button("Listen to the meeting", "work/meetings"),
  ),
  lesson(
    "Opening a presentation",
    after(6, ["TUESDAY"]),
    "Say where you are going: **I’ll start with the problem, then show you two ways to solve it.**",
    button("Watch the first minute", "work/presenting"),
  ),
];
