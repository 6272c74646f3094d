-- What happened, and who wrote what. The columns beside the body only narrow searches, so they
-- hold no more than the start of a long text.
CREATE TABLE event (
    id     bigint PRIMARY KEY,
    time   timestamptz      NOT NULL,
    type   text COLLATE "C" NOT NULL,
    kind   text COLLATE "C" NOT NULL,
    name   text COLLATE "C" NOT NULL,
    tunnel text COLLATE "C",
    author text COLLATE "C",
    body   text             NOT NULL -- JSON, as the API shows it
);
CREATE INDEX event_by_name ON event (name, id);
CREATE INDEX event_by_tunnel ON event (tunnel, id) WHERE tunnel IS NOT NULL;
CREATE INDEX event_by_time ON event (time);

CREATE TABLE event_head (
    singleton boolean PRIMARY KEY DEFAULT true CHECK (singleton),
    pruned    bigint NOT NULL, -- events up to this ID have expired
    revision  bigint NOT NULL  -- writes up to this revision of the intent are recorded
);
INSERT INTO event_head (pruned, revision) SELECT 0, revision FROM intent_head;
