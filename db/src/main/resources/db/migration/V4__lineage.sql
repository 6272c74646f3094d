-- Which installation and which history the intent belongs to. A revision alone cannot tell: a
-- database that was rolled back and written again reaches the same numbers.
ALTER TABLE intent_head
    ADD installation text   NOT NULL DEFAULT gen_random_uuid()::text,
    ADD writer       text   NOT NULL DEFAULT gen_random_uuid()::text, -- of the last commit
    ADD time         bigint NOT NULL DEFAULT 0;                       -- ms since 1970; only grows

-- The last revision of each earlier writer. A writer is an unbroken series of commits by one process.
CREATE TABLE intent_writer (
    writer   text PRIMARY KEY,
    revision bigint NOT NULL
);

-- An admin has decided that this installation's controllers drop what they remember from before.
CREATE TABLE intent_decision (
    installation text PRIMARY KEY,
    time         bigint NOT NULL
);

-- Controllers that have diverged from this database elect their active one here, so that they never
-- take the lease of another installation.
CREATE TABLE memory_lease (LIKE lease INCLUDING ALL);
INSERT INTO memory_lease (epoch, expires) VALUES (0, 'epoch');

ALTER TABLE controller
    ADD claim     text, -- the installation for which it claims the routers, having diverged
    ADD readiness text; -- JSON: what it could do as the active one
