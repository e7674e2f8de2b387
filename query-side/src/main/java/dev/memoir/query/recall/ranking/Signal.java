package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.recall.signals.Author;
import dev.memoir.query.recall.signals.SignalInputs;
import dev.memoir.query.recall.signals.SpeakerNames;

/**
 * The parts of a score. Each gives a value that is multiplied by its weight, and the score is their sum. A plain fact,
 * with no conversation, speaker or time, has only the first two, its preference, its confidence and its tier.
 */
enum Signal {
    /** Closeness in meaning. */
    MEANING(0.6) {
        @Override
        double value(Candidate candidate, AnalyzedQuestion question) {
            return question.meaning(candidate.hit());
        }
    },

    /** The question's words, by BM25. */
    KEYWORDS(1.7) {
        @Override
        double value(Candidate candidate, AnalyzedQuestion question) {
            return question.keywords(candidate.hit());
        }
    },

    /** The turn replies to a question that matches. An answer seldom repeats the words of its question. */
    REPLY(0.3) {
        @Override
        double value(Candidate candidate, AnalyzedQuestion question) {
            return candidate.boostFromQuestion();
        }
    },

    /** The assistant's reply to this message matches. It often spells out what the user only hinted at. */
    ANSWER(0.5) {
        @Override
        double value(Candidate candidate, AnalyzedQuestion question) {
            return question.kind().aboutAssistant() ? 0 : candidate.boostFromAssistantsReply();
        }
    },
    /** Puts facts before a user's messages, and both before the assistant's, unless the question is about those. */
    AUTHOR(1) {
        @Override
        double value(Candidate candidate, AnalyzedQuestion question) {
            boolean aboutAssistant = question.kind().aboutAssistant();
            if (candidate.author() != Author.ASSISTANT) {
                return candidate.author() == Author.USER && !aboutAssistant ? USER : 0;
            }
            if (aboutAssistant) {
                return ASSISTANT_ASKED_FOR + candidate.boostFromUsersRequest();
            }
            return isNamed(candidate, question) ? USER : ASSISTANT - ASSISTANTS_ECHO * Math.max(0, candidate.match());
        }
    },
    /** The question is a request, and the memory states a preference that is not unrelated to it. */
    PREFERENCE(0.8) {
        @Override
        double value(Candidate candidate, AnalyzedQuestion question) {
            IndexHit hit = candidate.hit();
            return question.kind().request() && hit.measure(Measure.PREFERENCE) > 0 && !candidate.isBetweenPeople()
                    ? Math.max(0, Math.min(1, 1 + question.meaning(hit)))
                    : 0;
        }
    },
    /** A nearby turn matches. A subject lasts for a few turns, but often only one of them names it. */
    NEIGHBOURS(0.3) {
        @Override
        double value(Candidate candidate, AnalyzedQuestion question) {
            return candidate.boostFromNeighbours();
        }
    },

    /** Some turn of the same conversation matches. A conversation tends to come back to its subjects. */
    CONVERSATION(0.2) {
        @Override
        double value(Candidate candidate, AnalyzedQuestion question) {
            return candidate.boostFromConversation();
        }
    },

    /** It occurred in a period that the question mentions, or soon after, as people tell of things afterwards. */
    DATE(2.2) {
        @Override
        double value(Candidate candidate, AnalyzedQuestion question) {
            return question.times().fit(candidate.hit());
        }
    },

    /** The question asks when, and the turn says when. */
    WHEN(1.2) {
        @Override
        double value(Candidate candidate, AnalyzedQuestion question) {
            return question.kind().asksWhen() && candidate.isBetweenPeople()
                    ? (double) candidate.hit().measure(Measure.TELLS_WHEN)
                    : 0;
        }
    },

    /** The question names the one who said it. */
    SPEAKER(0.4) {
        @Override
        double value(Candidate candidate, AnalyzedQuestion question) {
            return isNamed(candidate, question) ? 1 : 0;
        }
    },

    /** Penalises a very short turn, which is mostly a greeting or an acknowledgement. */
    LENGTH(0.55) {
        @Override
        double value(Candidate candidate, AnalyzedQuestion question) {
            long words = Math.max(1, candidate.hit().measure(Measure.LENGTH));
            return candidate.isBetweenPeople() && !candidate.nearlyEqualsQuestion()
                    ? Math.min(0, Math.log(words / FULL_TURN_WORDS))
                    : 0;
        }
    },

    /** Penalises a turn by the share of it that is questions, since those state no facts. A long request often does. */
    ASKING(1.4) {
        @Override
        double value(Candidate candidate, AnalyzedQuestion question) {
            boolean counts = candidate.isBetweenPeople()
                    ? !candidate.nearlyEqualsQuestion()
                    : candidate.author() == Author.USER
                            && candidate.hit().measure(Measure.LENGTH) < SHORT_MESSAGE_WORDS;
            return counts ? -candidate.hit().measure(Measure.ASKING) / SignalInputs.WHOLE : 0;
        }
    },

    CONFIDENCE(0.5) {
        @Override
        double value(Candidate candidate, AnalyzedQuestion question) {
            return candidate.hit().measure(Measure.CONFIDENCE) / SignalInputs.WHOLE - 1;
        }
    },

    /** Just enough to put hot before warm among equals. */
    TIER(0.001) {
        @Override
        double value(Candidate candidate, AnalyzedQuestion question) {
            return question.past() ? 0 : (double) -candidate.hit().measure(Measure.COOLNESS);
        }
    };

    private static final double FULL_TURN_WORDS = 30;
    private static final int SHORT_MESSAGE_WORDS = 12;
    private static final double USER = -0.5;
    private static final double ASSISTANT = -1;
    private static final double ASSISTANT_ASKED_FOR = 1;

    /** The share of its match that an assistant's message loses, as it repeats the user's words and adds many more. */
    private static final double ASSISTANTS_ECHO = 0.3;

    private final double weight;

    Signal(double weight) {
        this.weight = weight;
    }

    abstract double value(Candidate candidate, AnalyzedQuestion question);

    private static boolean isNamed(Candidate candidate, AnalyzedQuestion question) {
        long speaker = candidate.hit().measure(Measure.SPEAKER);
        return question.keywords().speakers().stream().anyMatch(word -> SpeakerNames.isNamed(speaker, word));
    }

    double weight() {
        return weight;
    }

    double share(Candidate candidate, AnalyzedQuestion question) {
        return weight * value(candidate, question) + 0.0;
    }
}
