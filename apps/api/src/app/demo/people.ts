import type { NewSubscriber } from "../../areas/audience/index.ts";
import { pick, type Simulation } from "./simulation.ts";

export interface Person extends NewSubscriber {
  name: string;
  fields: { city: string; level: string };
}

// All are within an hour of Lisbon, so that one round of sending a day falls in everyone's window.
const PLACES = [
  {
    city: "Lisbon",
    timeZone: "Europe/Lisbon",
    given: "Inês Tiago Beatriz Rui Marta Diogo Sofia Nuno Carolina Duarte Leonor Vasco",
    family: "Almeida Costa Ferreira Matos Nunes Pereira Ribeiro Santos Teixeira Vieira Lopes",
  },
  {
    city: "Madrid",
    timeZone: "Europe/Madrid",
    given: "Lucía Pablo Carmen Javier Elena Diego Paula Andrés Irene Mateo Noelia",
    family: "García Navarro Ortega Romero Serrano Vidal Molina Castro Ibáñez Delgado",
  },
  {
    city: "Lyon",
    timeZone: "Europe/Paris",
    given: "Camille Hugo Amina Julien Chloé Karim Manon Théo Léa Yanis Margot",
    family: "Bernard Dubois Girard Haddad Lefèvre Moreau Nguyen Roux Diallo Faure",
  },
  {
    city: "Milan",
    timeZone: "Europe/Rome",
    given: "Giulia Marco Chiara Luca Sara Matteo Elisa Davide Alessia Pietro Marina",
    family: "Bianchi Conti Esposito Ferrari Galli Moretti Ricci Romano Greco Villa",
  },
  {
    city: "Berlin",
    timeZone: "Europe/Berlin",
    given: "Lena Jonas Elif Felix Hanna Emre Katrin Lukas Olena Tobias Mira",
    family: "Becker Demir Fischer Hoffmann Kowalski Neumann Richter Vogel Yilmaz Brandt",
  },
] as const;

/** Gives a function that makes up someone new each time, at a domain reserved for examples. */
export function inventPeople(simulation: Simulation): () => Person {
  const taken = new Set<string>();
  const oneOf = (words: string) => pick(simulation, words.split(" "));

  return function invent(): Person {
    const { city, timeZone, ...names } = pick(simulation, PLACES);
    const [given, family] = [oneOf(names.given), oneOf(names.family)];
    const name = `${given} ${family}`;
    const localPart = pick(simulation, [
      `${given}.${family}`,
      `${given}${family}`,
      given[0] + family,
    ])
      .normalize("NFD")
      .replace(/\p{M}/gu, "")
      .toLowerCase();
    const email = `${localPart}@example.${pick(simulation, ["com", "org", "net"])}`;
    if (taken.has(name) || taken.has(email)) return invent();
    taken.add(name).add(email);
    const level = pick(simulation, [
      "Beginner",
      "Beginner",
      "Intermediate",
      "Intermediate",
      "Advanced",
    ]);
    return { email, name, timeZone, fields: { city, level } };
  };
}
