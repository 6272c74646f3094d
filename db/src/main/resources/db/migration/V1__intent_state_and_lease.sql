-- What operators write: tunnels, policy, tokens. Text is ASCII with JSON's escapes throughout.
CREATE TABLE intent (
    kind    text COLLATE "C" NOT NULL,
    name    text COLLATE "C" NOT NULL,
    version bigint           NOT NULL, -- the revision that last changed the row
    body    text,                      -- JSON; null once deleted, so that a standby sees the delete
    author  text             NOT NULL,
    updated timestamptz      NOT NULL,
    PRIMARY KEY (kind, name)
);
CREATE INDEX intent_by_version ON intent (version);
CREATE INDEX intent_deleted ON intent (updated) WHERE body IS NULL;

CREATE TABLE intent_head (
    singleton boolean PRIMARY KEY DEFAULT true CHECK (singleton),
    revision  bigint NOT NULL,
    pruned    bigint NOT NULL -- deletes up to this revision are forgotten
);
INSERT INTO intent_head (revision, pruned) VALUES (0, 0);

-- What routers told us: topology and reported LSPs. Room on each page keeps updates off the index.
CREATE TABLE observed (
    collection text COLLATE "C" NOT NULL,
    key        text COLLATE "C" NOT NULL, -- a digest where the key is too long for an index
    long_key   text,
    body       text             NOT NULL,
    PRIMARY KEY (collection, key)
) WITH (fillfactor = 85);

-- The epoch is unique so that it counts as a key: a write that locks it FOR KEY SHARE then holds
-- up a takeover, which changes it, but not a renewal.
CREATE TABLE lease (
    singleton boolean PRIMARY KEY DEFAULT true CHECK (singleton),
    epoch     bigint      NOT NULL UNIQUE,
    holder    text,
    successor text,
    expires   timestamptz NOT NULL
);
INSERT INTO lease (epoch, expires) VALUES (0, 'epoch');

CREATE TABLE controller (
    id           text PRIMARY KEY,
    name         text        NOT NULL,
    url          text        NOT NULL,
    fence_host   text        NOT NULL,
    fence_port   integer     NOT NULL,
    fence_secret text        NOT NULL,
    last_seen    timestamptz NOT NULL
);
