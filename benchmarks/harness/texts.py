"""Generated notes and questions: distinct, varied in topic, and the same for the same seed."""

import random
from collections.abc import Callable

NAMES = [
    "Ada",
    "Amir",
    "Anika",
    "Bao",
    "Bruno",
    "Carla",
    "Chidi",
    "Dana",
    "Dmitri",
    "Elif",
    "Emre",
    "Farah",
    "Felix",
    "Grace",
    "Hana",
    "Hugo",
    "Ines",
    "Ivan",
    "Jonas",
    "Kavya",
    "Kenji",
    "Lena",
    "Luis",
    "Marta",
    "Mateo",
    "Nadia",
    "Noor",
    "Omar",
    "Paula",
    "Priya",
    "Quinn",
    "Rosa",
    "Sami",
    "Sofia",
    "Tariq",
    "Tess",
    "Uma",
    "Viktor",
    "Wen",
    "Yara",
]
PLACES = [
    "Accra",
    "Amsterdam",
    "Athens",
    "Auckland",
    "Bergen",
    "Bogota",
    "Boston",
    "Cairo",
    "Chicago",
    "Delhi",
    "Dublin",
    "Geneva",
    "Hanoi",
    "Havana",
    "Istanbul",
    "Kyoto",
    "Lagos",
    "Lima",
    "Lisbon",
    "Madrid",
    "Manila",
    "Montreal",
    "Nairobi",
    "Oslo",
    "Perth",
    "Prague",
    "Quito",
    "Riga",
    "Seoul",
    "Tunis",
]
TIMES = """yesterday, last week, on Monday, on Friday evening, in the spring, last winter, this morning, two years ago,
over the weekend, after lunch, before the holidays, in October""".replace("\n", " ").split(", ")
TOPICS = {
    "cooked, burned, tasted, ordered, shared": "lentil soup, sourdough bread, a mushroom risotto, fish tacos, "
    "an apple pie, green curry, dumplings, a chocolate cake, roast chicken, pickled cabbage",
    "repaired, sold, borrowed, cleaned, lost": "a bicycle, the dishwasher, an old camera, a tent, the lawn mower, "
    "a sewing machine, a kayak, the espresso maker, a telescope, a leather jacket",
    "practised, taught, gave up, took up, watched": "the cello, rock climbing, chess, salsa dancing, pottery, "
    "Japanese, table tennis, watercolour painting, archery, public speaking",
    "deployed, debugged, rewrote, reviewed, rolled back": "the billing service, a database migration, the login page, "
    "the search index, a nightly backup, the mobile app, a payment webhook, the build pipeline, the firewall rules",
    "adopted, photographed, fed, rescued, looked after": "a tabby cat, two rabbits, a parrot, an old greyhound, "
    "a tortoise, some ducklings, a pony, a hedgehog, a swarm of bees",
    "signed, cancelled, renewed, disputed, postponed": "the lease, a car loan, the health insurance, a tax return, "
    "the gym membership, a supplier contract, the passport application, a parking fine, the pension plan",
    "planted, pruned, watered, harvested, dug up": "tomatoes, a cherry tree, the rose hedge, lavender, potatoes, "
    "sunflowers, a grape vine, basil, strawberries",
    "complained of, recovered from, asked a doctor about, read about": "a sore knee, migraines, hay fever, "
    "a broken wrist, poor sleep, high blood pressure, a toothache, back pain",
    "visited, sketched, queued for, got lost in, recommended": "the science museum, a night market, the cathedral, "
    "a jazz club, the harbour, a botanical garden, the old library, a football stadium",
}
REMARKS = """and wants to do it again; but it took far longer than planned; because a neighbour suggested it;
and wrote it down afterwards; although it was raining all day; and it cost more than expected; to settle a bet;
while the children were at school; and has not told anyone yet; after a long argument; as a birthday surprise;
and felt much better for it""".replace("\n", " ").split("; ")


def _deed(chance: random.Random) -> str:
    verbs, things = chance.choice(list(TOPICS.items()))
    return f"{chance.choice(verbs.split(', '))} {chance.choice(things.split(', '))}"


def _note(chance: random.Random) -> str:
    who, other = chance.sample(NAMES, 2)
    note = f"{who} {_deed(chance)} in {chance.choice(PLACES)} {chance.choice(TIMES)}, {chance.choice(REMARKS)}."
    return f"{note} Later {other} {_deed(chance)}." if chance.random() < 0.5 else note


def _question(chance: random.Random) -> str:
    name, deed, place = chance.choice(NAMES), _deed(chance), chance.choice(PLACES)
    return chance.choice(
        [f"Who {deed} in {place}?", f"When was it that {name} {deed}?", f"Is it true that {name} {deed} in {place}?"]
    )


def _distinct(make: Callable[[random.Random], str], count: int, seed: int) -> list[str]:
    chance = random.Random(seed)
    made: dict[str, None] = {}
    while len(made) < count:
        made[make(chance)] = None
    return list(made)


def notes(count: int, seed: int = 1) -> list[str]:
    """About 20 words each. A shorter list is the start of a longer one."""
    return _distinct(_note, count, seed)


def questions(count: int, seed: int = 2) -> list[str]:
    return _distinct(_question, count, seed)


def _exchange(chance: random.Random) -> str:
    """A person's message and the assistant's reply, on two lines. One message in three tells a fact."""
    asked = _question(chance)
    told = f"I {_deed(chance)} in {chance.choice(PLACES)} {chance.choice(TIMES)}. " if chance.random() < 1 / 3 else ""
    return f"{told}{asked}\n{_note(chance)} {_note(chance)}"


def chat(count: int, seed: int = 3) -> list[dict[str, str]]:
    """An even count of messages, by a person and by the assistant in turn."""
    return [
        {"role": role, "content": content}
        for exchange in _distinct(_exchange, count // 2, seed)
        for role, content in zip(("user", "assistant"), exchange.split("\n"), strict=True)
    ]
