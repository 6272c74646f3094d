SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA waypost;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE waypost.controller (
    id text NOT NULL,
    name text NOT NULL,
    url text NOT NULL,
    fence_host text NOT NULL,
    fence_port integer NOT NULL,
    fence_secret text NOT NULL,
    last_seen timestamp with time zone NOT NULL
);
CREATE TABLE waypost.event (
    id bigint NOT NULL,
    "time" timestamp with time zone NOT NULL,
    type text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    tunnel text COLLATE pg_catalog."C",
    author text COLLATE pg_catalog."C",
    body text NOT NULL
);
CREATE TABLE waypost.event_head (
    singleton boolean DEFAULT true NOT NULL,
    pruned bigint NOT NULL,
    revision bigint NOT NULL,
    CONSTRAINT event_head_singleton_check CHECK (singleton)
);
CREATE TABLE waypost.flyway_schema_history (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);
CREATE TABLE waypost.intent (
    kind text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    version bigint NOT NULL,
    body text,
    author text NOT NULL,
    updated timestamp with time zone NOT NULL
);
CREATE TABLE waypost.intent_head (
    singleton boolean DEFAULT true NOT NULL,
    revision bigint NOT NULL,
    pruned bigint NOT NULL,
    CONSTRAINT intent_head_singleton_check CHECK (singleton)
);
CREATE TABLE waypost.lease (
    singleton boolean DEFAULT true NOT NULL,
    epoch bigint NOT NULL,
    holder text,
    successor text,
    expires timestamp with time zone NOT NULL,
    CONSTRAINT lease_singleton_check CHECK (singleton)
);
CREATE TABLE waypost.observed (
    collection text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    long_key text,
    body text NOT NULL
)
WITH (fillfactor='85');
INSERT INTO waypost.event VALUES (1797733948649000, '2026-12-20 02:32:32.225+00', 'write', 'admin-group', 'red', NULL, 'admin', '{"id":1797733948649000,"time":"2026-12-20T02:32:32.225Z","type":"write","subject":{"kind":"admin-group","name":"red"},"cause":"created","author":"admin","action":"created","document":{"bit":3,"description":"Leased"}}');
INSERT INTO waypost.event VALUES (1797733948649001, '2026-12-20 02:32:32.33+00', 'write', 'profile', '7', NULL, 'admin', '{"id":1797733948649001,"time":"2026-12-20T02:32:32.330Z","type":"write","subject":{"kind":"profile","name":"7"},"cause":"created","author":"admin","action":"created","document":{"description":"Low delay","objective":"delay","bounds":{"hops":6},"exclude":{"nodes":["D"]},"strict":true,"tearDown":true}}');
INSERT INTO waypost.event VALUES (1797733948649002, '2026-12-20 02:32:32.601+00', 'write', 'group', 'video', NULL, 'admin', '{"id":1797733948649002,"time":"2026-12-20T02:32:32.601Z","type":"write","subject":{"kind":"group","name":"video"},"cause":"created","author":"admin","action":"created","document":{"diversity":"link","strict":false,"minimize":"total"}}');
INSERT INTO waypost.event VALUES (1797733948649003, '2026-12-20 02:32:32.728+00', 'write', 'tunnel', 'gold', 'gold', 'admin', '{"id":1797733948649003,"time":"2026-12-20T02:32:32.728Z","type":"write","subject":{"kind":"tunnel","name":"gold"},"cause":"created","author":"admin","action":"created","document":{"source":"A","destination":"Z","type":"sr-mpls","objective":"te","bandwidthBps":1073741824,"bounds":{"igp":900,"delayUs":80000,"sids":4},"affinity":{"excludeAny":[3]},"exclude":{"nodes":["C"],"srlgs":[9]},"setupPriority":3,"holdPriority":2,"color":100,"preference":200,"description":"Z\u00FCrich to \u6771\u4EAC","tags":{"customer":"acme"}},"tags":{"customer":"acme"}}');
INSERT INTO waypost.event VALUES (1797733948649004, '2026-12-20 02:32:32.898+00', 'write', 'tunnel', 'member', 'member', 'admin', '{"id":1797733948649004,"time":"2026-12-20T02:32:32.898Z","type":"write","subject":{"kind":"tunnel","name":"member"},"cause":"created","author":"admin","action":"created","document":{"source":"A","destination":"Z","type":"sr-mpls","objective":"igp","bandwidthBps":0,"setupPriority":7,"holdPriority":7,"profile":7,"group":"video"}}');
INSERT INTO waypost.event VALUES (1797733948649005, '2026-12-20 02:32:32.941+00', 'write', 'tunnel', 'pair', 'pair', 'admin', '{"id":1797733948649005,"time":"2026-12-20T02:32:32.941Z","type":"write","subject":{"kind":"tunnel","name":"pair"},"cause":"created","author":"admin","action":"created","document":{"source":"A","destination":"Z","type":"sr-mpls","objective":"igp","bandwidthBps":0,"setupPriority":7,"holdPriority":7,"protection":{"diversity":"node","strict":true}}}');
INSERT INTO waypost.event VALUES (1797733948649006, '2026-12-20 02:32:32.963+00', 'write', 'tunnel', 'rsvp', 'rsvp', 'admin', '{"id":1797733948649006,"time":"2026-12-20T02:32:32.963Z","type":"write","subject":{"kind":"tunnel","name":"rsvp"},"cause":"created","author":"admin","action":"created","document":{"source":"A","destination":"Z","type":"rsvp-te","objective":"igp","bandwidthBps":0,"via":["C"],"setupPriority":7,"holdPriority":7,"pinned":true}}');
INSERT INTO waypost.event VALUES (1797733948649007, '2026-12-20 02:32:33.007+00', 'write', 'maintenance', 'night', NULL, 'admin', '{"id":1797733948649007,"time":"2026-12-20T02:32:33.007Z","type":"write","subject":{"kind":"maintenance","name":"night"},"cause":"created","author":"admin","action":"created","document":{"nodes":["B"],"links":["A-B@100.64.0.0"],"srlgs":[],"start":"2099-01-01T01:00:00Z","end":"2099-01-01T03:00:00Z","description":"Line card"}}');
INSERT INTO waypost.event VALUES (1797733948649008, '2026-12-20 02:32:33.098+00', 'write', 'link-override', 'A-B@100.64.0.0', NULL, 'admin', '{"id":1797733948649008,"time":"2026-12-20T02:32:33.098Z","type":"write","subject":{"kind":"link-override","name":"A-B@100.64.0.0"},"cause":"created","author":"admin","action":"created","document":{"teMetric":15,"srlgs":[7]}}');
INSERT INTO waypost.event VALUES (1797733948649009, '2026-12-20 02:32:33.361+00', 'maintenance-state', 'maintenance', 'night', NULL, NULL, '{"id":1797733948649009,"time":"2026-12-20T02:32:33.361Z","type":"maintenance-state","subject":{"kind":"maintenance","name":"night"},"cause":"scheduled"}');
INSERT INTO waypost.event VALUES (1797733948649010, '2026-12-20 02:32:33.382+00', 'write', 'node-override', 'B', NULL, 'admin', '{"id":1797733948649010,"time":"2026-12-20T02:32:33.382Z","type":"write","subject":{"kind":"node-override","name":"B"},"cause":"created","author":"admin","action":"created","document":{"latitude":47.4,"longitude":8.5}}');
INSERT INTO waypost.event VALUES (1797733948649011, '2026-12-20 02:32:33.493+00', 'write', 'srlg-table', 'duct', NULL, 'admin', '{"id":1797733948649011,"time":"2026-12-20T02:32:33.493Z","type":"write","subject":{"kind":"srlg-table","name":"duct"},"cause":"created","author":"admin","action":"created","document":{"enabled":true,"routers":[]}}');
INSERT INTO waypost.event VALUES (1797733948649012, '2026-12-20 02:32:33.547+00', 'write', 'srlg-penalty', '7', NULL, 'admin', '{"id":1797733948649012,"time":"2026-12-20T02:32:33.547Z","type":"write","subject":{"kind":"srlg-penalty","name":"7"},"cause":"created","author":"admin","action":"created","document":{"weight":10}}');
INSERT INTO waypost.event VALUES (1797733948649013, '2026-12-20 02:32:33.601+00', 'write', 'router', '192.0.2.9', NULL, 'admin', '{"id":1797733948649013,"time":"2026-12-20T02:32:33.601Z","type":"write","subject":{"kind":"router","name":"192.0.2.9"},"cause":"created","author":"admin","action":"created"}');
INSERT INTO waypost.event VALUES (1797733948649014, '2026-12-20 02:32:33.657+00', 'write', 'bandwidth-policy', 'default', NULL, 'admin', '{"id":1797733948649014,"time":"2026-12-20T02:32:33.657Z","type":"write","subject":{"kind":"bandwidth-policy","name":"default"},"cause":"created","author":"admin","action":"created","document":{"subscriptionPercent":90.0,"tieBreak":"least-fill","links":{}}}');
INSERT INTO waypost.event VALUES (1797733948649015, '2026-12-20 02:32:33.742+00', 'write', 'webhook', 'noc', NULL, 'admin', '{"id":1797733948649015,"time":"2026-12-20T02:32:33.742Z","type":"write","subject":{"kind":"webhook","name":"noc"},"cause":"created","author":"admin","action":"created"}');
INSERT INTO waypost.event VALUES (1797733948649016, '2026-12-20 02:32:33.777+00', 'write', 'template', 'edge', NULL, 'admin', '{"id":1797733948649016,"time":"2026-12-20T02:32:33.777Z","type":"write","subject":{"kind":"template","name":"edge"},"cause":"created","author":"admin","action":"created","document":{"shape":"full-mesh","nodes":{"include":["pe*"],"exclude":[]},"graceSeconds":60,"tunnel":{"type":"sr-mpls","objective":"igp","bandwidthBps":1000000000,"setupPriority":7,"holdPriority":7},"tags":{}}}');
INSERT INTO waypost.event VALUES (1797733948649017, '2026-12-20 02:32:33.84+00', 'write', 'tunnel', 'elastic', 'elastic', 'admin', '{"id":1797733948649017,"time":"2026-12-20T02:32:33.840Z","type":"write","subject":{"kind":"tunnel","name":"elastic"},"cause":"created","author":"admin","action":"created","document":{"source":"A","destination":"Z","type":"sr-mpls","objective":"igp","bandwidthBps":0,"setupPriority":7,"holdPriority":7,"autoBandwidth":{"minBps":0,"maxBps":1000000000,"sampleSeconds":300,"adjustSeconds":86400,"up":{"percent":5,"bps":0},"down":{"percent":5,"bps":0},"overflow":{"percent":5,"bps":0,"count":1}}}}');
INSERT INTO waypost.event VALUES (1797733948649018, '2026-12-20 02:32:33.882+00', 'write', 'congestion-relief', 'default', NULL, 'admin', '{"id":1797733948649018,"time":"2026-12-20T02:32:33.882Z","type":"write","subject":{"kind":"congestion-relief","name":"default"},"cause":"created","author":"admin","action":"created","document":{"mode":"propose","threshold":0.9,"traffic":"measured","maxMoves":7,"holdDownSeconds":300}}');
INSERT INTO waypost.event VALUES (1797733948649019, '2026-12-20 02:32:33.916+00', 'write', 'token', 'orchestrator', NULL, 'admin', '{"id":1797733948649019,"time":"2026-12-20T02:32:33.916Z","type":"write","subject":{"kind":"token","name":"orchestrator"},"cause":"created","author":"admin","action":"created"}');
INSERT INTO waypost.event VALUES (1797733948649020, '2026-12-20 02:32:37.007+00', 'router-synchronised', 'router', '127.1.0.1', NULL, NULL, '{"id":1797733948649020,"time":"2026-12-20T02:32:37.007Z","type":"router-synchronised","subject":{"kind":"router","name":"127.1.0.1"},"cause":"it reports 1 LSPs"}');
INSERT INTO waypost.event VALUES (1797733948649021, '2026-12-20 02:32:37.177+00', 'path-changed', 'lsp', 'gold', 'gold', NULL, '{"id":1797733948649021,"time":"2026-12-20T02:32:37.177Z","type":"path-changed","subject":{"kind":"lsp","name":"gold","pcc":"127.1.0.1","tunnel":"gold"},"cause":"tunnel gold asks for it","after":{"nodes":["A","B","Z"],"links":["A-B@100.64.0.0","B-Z@100.64.0.2"],"metrics":{"igp":20,"te":25,"delayUs":200,"hops":2},"segments":[{"type":"node","node":"Z","label":16006}]},"answer":"active","tags":{"customer":"acme"}}');
INSERT INTO waypost.event VALUES (1797733948649022, '2026-12-20 02:32:37.178+00', 'tunnel-state', 'tunnel', 'gold', 'gold', NULL, '{"id":1797733948649022,"time":"2026-12-20T02:32:37.178Z","type":"tunnel-state","subject":{"kind":"tunnel","name":"gold"},"cause":"up","tags":{"customer":"acme"}}');
INSERT INTO waypost.event VALUES (1797733948649023, '2026-12-20 02:32:37.228+00', 'path-changed', 'lsp', 'rsvp', 'rsvp', NULL, '{"id":1797733948649023,"time":"2026-12-20T02:32:37.228Z","type":"path-changed","subject":{"kind":"lsp","name":"rsvp","pcc":"127.1.0.1","tunnel":"rsvp"},"cause":"tunnel rsvp asks for it","after":{"nodes":["A","C","Z"],"links":["A-C@100.64.0.4","C-Z@100.64.0.6"],"metrics":{"igp":30,"te":30,"delayUs":200,"hops":2},"segments":[]},"answer":"active"}');
INSERT INTO waypost.event VALUES (1797733948649024, '2026-12-20 02:32:37.24+00', 'path-changed', 'lsp', 'elastic', 'elastic', NULL, '{"id":1797733948649024,"time":"2026-12-20T02:32:37.240Z","type":"path-changed","subject":{"kind":"lsp","name":"elastic","pcc":"127.1.0.1","tunnel":"elastic"},"cause":"tunnel elastic asks for it","after":{"nodes":["A","B","Z"],"links":["A-B@100.64.0.0","B-Z@100.64.0.2"],"metrics":{"igp":20,"te":25,"delayUs":200,"hops":2},"segments":[{"type":"node","node":"Z","label":16006}]},"answer":"active"}');
INSERT INTO waypost.event VALUES (1797733948649025, '2026-12-20 02:32:37.241+00', 'path-changed', 'lsp', 'own', NULL, NULL, '{"id":1797733948649025,"time":"2026-12-20T02:32:37.241Z","type":"path-changed","subject":{"kind":"lsp","name":"own","pcc":"127.1.0.1"},"cause":"it has no path","after":{"nodes":["A","B","Z"],"links":["A-B@100.64.0.0","B-Z@100.64.0.2"],"metrics":{"igp":20,"te":25,"delayUs":200,"hops":2},"segments":[{"type":"node","node":"Z","label":16006}]},"answer":"active"}');
INSERT INTO waypost.event VALUES (1797733948649026, '2026-12-20 02:32:37.247+00', 'path-changed', 'lsp', 'member', 'member', NULL, '{"id":1797733948649026,"time":"2026-12-20T02:32:37.247Z","type":"path-changed","subject":{"kind":"lsp","name":"member","pcc":"127.1.0.1","tunnel":"member"},"cause":"tunnel member asks for it","after":{"nodes":["A","C","Z"],"links":["A-C@100.64.0.4","C-Z@100.64.0.6"],"metrics":{"igp":30,"te":30,"delayUs":200,"hops":2},"segments":[{"type":"node","node":"C","label":16003},{"type":"node","node":"Z","label":16006}]},"answer":"active"}');
INSERT INTO waypost.event VALUES (1797733948649027, '2026-12-20 02:32:37.247+00', 'group-state', 'group', 'video', NULL, NULL, '{"id":1797733948649027,"time":"2026-12-20T02:32:37.247Z","type":"group-state","subject":{"kind":"group","name":"video"},"cause":"its members are disjoint"}');
INSERT INTO waypost.event VALUES (1797733948649028, '2026-12-20 02:32:37.247+00', 'tunnel-state', 'tunnel', 'rsvp', 'rsvp', NULL, '{"id":1797733948649028,"time":"2026-12-20T02:32:37.247Z","type":"tunnel-state","subject":{"kind":"tunnel","name":"rsvp"},"cause":"up"}');
INSERT INTO waypost.event VALUES (1797733948649029, '2026-12-20 02:32:37.247+00', 'tunnel-state', 'tunnel', 'elastic', 'elastic', NULL, '{"id":1797733948649029,"time":"2026-12-20T02:32:37.247Z","type":"tunnel-state","subject":{"kind":"tunnel","name":"elastic"},"cause":"up"}');
INSERT INTO waypost.event VALUES (1797733948649030, '2026-12-20 02:32:37.247+00', 'tunnel-state', 'tunnel', 'member', 'member', NULL, '{"id":1797733948649030,"time":"2026-12-20T02:32:37.247Z","type":"tunnel-state","subject":{"kind":"tunnel","name":"member"},"cause":"up"}');
INSERT INTO waypost.event VALUES (1797733948649031, '2026-12-20 02:32:37.25+00', 'path-changed', 'lsp', 'pair', 'pair', NULL, '{"id":1797733948649031,"time":"2026-12-20T02:32:37.250Z","type":"path-changed","subject":{"kind":"lsp","name":"pair","pcc":"127.1.0.1","tunnel":"pair"},"cause":"tunnel pair asks for it","after":{"nodes":["A","B","Z"],"links":["A-B@100.64.0.0","B-Z@100.64.0.2"],"metrics":{"igp":20,"te":25,"delayUs":200,"hops":2},"segments":[{"type":"node","node":"Z","label":16006}]},"answer":"active"}');
INSERT INTO waypost.event VALUES (1797733948649032, '2026-12-20 02:32:37.251+00', 'path-changed', 'lsp', 'pair::standby', 'pair', NULL, '{"id":1797733948649032,"time":"2026-12-20T02:32:37.251Z","type":"path-changed","subject":{"kind":"lsp","name":"pair::standby","pcc":"127.1.0.1","tunnel":"pair"},"cause":"tunnel pair asks for it","after":{"nodes":["A","C","Z"],"links":["A-C@100.64.0.4","C-Z@100.64.0.6"],"metrics":{"igp":30,"te":30,"delayUs":200,"hops":2},"segments":[{"type":"node","node":"C","label":16003},{"type":"node","node":"Z","label":16006}]},"answer":"active"}');
INSERT INTO waypost.event VALUES (1797733948649033, '2026-12-20 02:32:37.251+00', 'group-state', 'group', 'protection:pair', NULL, NULL, '{"id":1797733948649033,"time":"2026-12-20T02:32:37.251Z","type":"group-state","subject":{"kind":"group","name":"protection:pair"},"cause":"its members are disjoint"}');
INSERT INTO waypost.event VALUES (1797733948649034, '2026-12-20 02:32:37.251+00', 'tunnel-state', 'tunnel', 'pair', 'pair', NULL, '{"id":1797733948649034,"time":"2026-12-20T02:32:37.251Z","type":"tunnel-state","subject":{"kind":"tunnel","name":"pair"},"cause":"up"}');
INSERT INTO waypost.event VALUES (1797733948649035, '2026-12-20 02:32:37.267+00', 'write', 'pin', '127.1.0.1/b515e18a-a3fb-37d2-a4d7-ca5a95ef73e1', NULL, 'admin', '{"id":1797733948649035,"time":"2026-12-20T02:32:37.267Z","type":"write","subject":{"kind":"pin","name":"127.1.0.1/b515e18a-a3fb-37d2-a4d7-ca5a95ef73e1"},"cause":"created","author":"admin","action":"created","document":{"pcc":"127.1.0.1","lsp":"own"}}');
INSERT INTO waypost.event_head VALUES (true, 0, 20);
INSERT INTO waypost.flyway_schema_history VALUES (0, NULL, '<< Flyway Schema Creation >>', 'SCHEMA', '"waypost"', NULL, 'waypost', '2026-12-20 02:32:19.669174', 0, true);
INSERT INTO waypost.flyway_schema_history VALUES (1, '1', 'intent state and lease', 'SQL', 'V1__intent_state_and_lease.sql', 214442486, 'waypost', '2026-12-20 02:32:19.806012', 130, true);
INSERT INTO waypost.flyway_schema_history VALUES (2, '2', 'history', 'SQL', 'V2__history.sql', 228220082, 'waypost', '2026-12-20 02:32:20.0655', 86, true);
INSERT INTO waypost.intent VALUES ('admin-group', 'red', 1, '{"bit":3,"description":"Leased"}', 'admin', '2026-12-20 02:32:32.207+00');
INSERT INTO waypost.intent VALUES ('profile', '7', 2, '{"description":"Low delay","objective":"delay","bounds":{"hops":6},"exclude":{"nodes":["D"]},"strict":true,"tearDown":true}', 'admin', '2026-12-20 02:32:32.29+00');
INSERT INTO waypost.intent VALUES ('group', 'video', 3, '{"diversity":"link","strict":false,"minimize":"total"}', 'admin', '2026-12-20 02:32:32.574+00');
INSERT INTO waypost.intent VALUES ('tunnel', 'gold', 4, '{"request":{"source":"A","destination":"Z","type":"sr-mpls","objective":"te","bandwidthBps":1073741824,"bounds":{"igp":900,"delayUs":80000,"sids":4},"affinity":{"excludeAny":[3]},"exclude":{"nodes":["C"],"srlgs":[9]}},"priorities":{"setup":3,"hold":2},"classType":0,"policy":{"color":100,"preference":200,"weight":1,"delivery":"pcep"},"pinned":false,"description":"Z\u00FCrich to \u6771\u4EAC","tags":{"customer":"acme"},"automation":{"sizing":{"sizes":{}}},"steering":{"labels":[],"sids":[],"allocates":false,"stitch":false},"associationId":0,"formerLsps":[],"deleting":false}', 'admin', '2026-12-20 02:32:32.655+00');
INSERT INTO waypost.intent VALUES ('tunnel', 'member', 5, '{"request":{"source":"A","destination":"Z","type":"sr-mpls","objective":"igp","bandwidthBps":0},"priorities":{"setup":7,"hold":7},"classType":0,"policy":{"weight":1,"delivery":"pcep"},"profile":7,"group":"video","pinned":false,"tags":{},"automation":{"sizing":{"sizes":{}}},"steering":{"labels":[],"sids":[],"allocates":false,"stitch":false},"associationId":0,"formerLsps":[],"deleting":false}', 'admin', '2026-12-20 02:32:32.891+00');
INSERT INTO waypost.intent VALUES ('tunnel', 'pair', 6, '{"request":{"source":"A","destination":"Z","type":"sr-mpls","objective":"igp","bandwidthBps":0},"priorities":{"setup":7,"hold":7},"classType":0,"policy":{"weight":1,"delivery":"pcep"},"protection":{"apart":{"diversity":"node","strict":true,"minimize":"total"}},"pinned":false,"tags":{},"automation":{"sizing":{"sizes":{}}},"steering":{"labels":[],"sids":[],"allocates":false,"stitch":false},"associationId":51030,"formerLsps":[],"deleting":false}', 'admin', '2026-12-20 02:32:32.916+00');
INSERT INTO waypost.intent VALUES ('tunnel', 'rsvp', 7, '{"request":{"source":"A","destination":"Z","type":"rsvp-te","objective":"igp","bandwidthBps":0,"via":["C"]},"priorities":{"setup":7,"hold":7},"classType":0,"policy":{"weight":1,"delivery":"pcep"},"pinned":true,"tags":{},"automation":{"sizing":{"sizes":{}}},"steering":{"labels":[],"sids":[],"allocates":false,"stitch":false},"associationId":0,"formerLsps":[],"deleting":false}', 'admin', '2026-12-20 02:32:32.958+00');
INSERT INTO waypost.intent VALUES ('maintenance', 'night', 8, '{"nodes":["B"],"links":["A-B@100.64.0.0"],"srlgs":[],"start":"2099-01-01T01:00:00Z","end":"2099-01-01T03:00:00Z","description":"Line card"}', 'admin', '2026-12-20 02:32:32.993+00');
INSERT INTO waypost.intent VALUES ('link-override', 'A-B@100.64.0.0', 9, '{"teMetric":15,"srlgs":[7]}', 'admin', '2026-12-20 02:32:33.071+00');
INSERT INTO waypost.intent VALUES ('node-override', 'B', 10, '{"latitude":47.4,"longitude":8.5}', 'admin', '2026-12-20 02:32:33.371+00');
INSERT INTO waypost.intent VALUES ('srlg-table', 'duct', 11, '{"enabled":true,"routers":[]}', 'admin', '2026-12-20 02:32:33.481+00');
INSERT INTO waypost.intent VALUES ('srlg-penalty', '7', 12, '{"weight":10}', 'admin', '2026-12-20 02:32:33.54+00');
INSERT INTO waypost.intent VALUES ('router', '192.0.2.9', 13, '{"msd":5,"maxLsps":1000}', 'admin', '2026-12-20 02:32:33.591+00');
INSERT INTO waypost.intent VALUES ('bandwidth-policy', 'default', 14, '{"subscriptionPercent":90.0,"tieBreak":"least-fill","links":{}}', 'admin', '2026-12-20 02:32:33.645+00');
INSERT INTO waypost.intent VALUES ('webhook', 'noc', 15, '{"url":"http://127.0.0.1:9/hook","secret":"0123456789abcdef","filter":{"type":["link-down"]},"paused":true,"after":1797733948649014}', 'admin', '2026-12-20 02:32:33.728+00');
INSERT INTO waypost.intent VALUES ('template', 'edge', 16, '{"shape":"full-mesh","nodes":{"include":["pe*"],"exclude":[]},"graceSeconds":60,"tunnel":{"type":"sr-mpls","objective":"igp","bandwidthBps":1000000000,"setupPriority":7,"holdPriority":7},"tags":{}}', 'admin', '2026-12-20 02:32:33.761+00');
INSERT INTO waypost.intent VALUES ('tunnel', 'elastic', 17, '{"request":{"source":"A","destination":"Z","type":"sr-mpls","objective":"igp","bandwidthBps":0},"priorities":{"setup":7,"hold":7},"classType":0,"policy":{"weight":1,"delivery":"pcep"},"pinned":false,"tags":{},"automation":{"autoBandwidth":{"minBps":0,"maxBps":1000000000,"sampleSeconds":300,"adjustSeconds":86400,"up":{"percent":5,"bps":0},"down":{"percent":5,"bps":0},"overflow":{"threshold":{"percent":5,"bps":0},"count":1},"monitor":false,"carryOver":false},"sizing":{"sizes":{}}},"steering":{"labels":[],"sids":[],"allocates":false,"stitch":false},"associationId":0,"formerLsps":[],"deleting":false}', 'admin', '2026-12-20 02:32:33.833+00');
INSERT INTO waypost.intent VALUES ('congestion-relief', 'default', 18, '{"mode":"propose","threshold":0.9,"traffic":"measured","maxMoves":7,"holdDownSeconds":300}', 'admin', '2026-12-20 02:32:33.878+00');
INSERT INTO waypost.intent VALUES ('token', 'orchestrator', 19, '{"role":"operator","sha256":"8bfafcf51b9b56f26c3b41e96e315607d836e513c74156cf1ff7f53248a0cd1d","expires":"2099-01-01T00:00:00Z"}', 'admin', '2026-12-20 02:32:33.914+00');
INSERT INTO waypost.intent VALUES ('pin', '127.1.0.1/b515e18a-a3fb-37d2-a4d7-ca5a95ef73e1', 20, '{"pcc":"127.1.0.1","lsp":"own"}', 'admin', '2026-12-20 02:32:37.254+00');
INSERT INTO waypost.intent_head VALUES (true, 20, 0);
INSERT INTO waypost.lease VALUES (true, 2, NULL, NULL, '2026-12-20 02:32:41.207691+00');
INSERT INTO waypost.observed VALUES ('link-state', 'AAMAMAIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABQEJAAUgfwEABQ==', NULL, '{"attribute":"BIMABAAAAAAEhgAIQAAAAAAAAAU="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAIAVQIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABAEBABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABQEDAARkQAAKAQQABGRAAAs=', NULL, '{"attribute":"BEAABAAAAAAEQQAEToAAAARCAAROgAAABEMAIE6AAABOgAAAToAAAE6AAABOgAAAToAAAE6AAABOgAAABEQABAAAABQERwADAAAUBEsABzAAAAABhqoEWgAEAAAAZA=="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAIAVQIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAgEBABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAQEDAARkQAABAQQABGRAAAA=', NULL, '{"attribute":"BEAABAAAAAAEQQAEToAAAARCAAROgAAABEMAIE6AAABOgAAAToAAAE6AAABOgAAAToAAAE6AAABOgAAABEQABAAAAAoERwADAAAKBEsABzAAAAABhqEEWgAEAAAAZA=="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAEAJwIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABA==', NULL, '{"attribute":"AQoAAgEKBAIAAUQEBAAEfwEABAQKAAyAAAA+gASJAAMAPoAECwABAA=="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAMAMAIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAwEJAAUgfwEAAw==', NULL, '{"attribute":"BIMABAAAAAAEhgAIQAAAAAAAAAM="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAIAVQIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAwEBABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAQEDAARkQAAFAQQABGRAAAQ=', NULL, '{"attribute":"BEAABAAAAAAEQQAEToAAAARCAAROgAAABEMAIE6AAABOgAAAToAAAE6AAABOgAAAToAAAE6AAABOgAAABEQABAAAAA8ERwADAAAPBEsABzAAAAABhqUEWgAEAAAAZA=="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAIAVQIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABAEBABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAQEDAARkQAAJAQQABGRAAAg=', NULL, '{"attribute":"BEAABAAAAAAEQQAEToAAAARCAAROgAAABEMAIE6AAABOgAAAToAAAE6AAABOgAAAToAAAE6AAABOgAAABEQABAAAABQERwADAAAUBEsABzAAAAABhqkEWgAEAAAAZA=="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAIAVQIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABQEBABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABgEDAARkQAAMAQQABGRAAA0=', NULL, '{"attribute":"BEAABAAAAAAEQQAEToAAAARCAAROgAAABEMAIE6AAABOgAAAToAAAE6AAABOgAAAToAAAE6AAABOgAAABEQABAAAABQERwADAAAUBEsABzAAAAABhqwEWgAEAAAAZA=="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAEAJwIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABg==', NULL, '{"attribute":"AQoAAgEKBAIAAVoEBAAEfwEABgQKAAyAAAA+gASJAAMAPoAECwABAA=="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAIAVQIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAQEBABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABAEDAARkQAAIAQQABGRAAAk=', NULL, '{"attribute":"BEAABAAAAAAEQQAEToAAAARCAAROgAAABEMAIE6AAABOgAAAToAAAE6AAABOgAAAToAAAE6AAABOgAAABEQABAAAABQERwADAAAUBEsABzAAAAABhqgEWgAEAAAAZA=="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAIAVQIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAgEBABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABgEDAARkQAACAQQABGRAAAM=', NULL, '{"attribute":"BEAABAAAAAAEQQAEToAAAARCAAROgAAABEMAIE6AAABOgAAAToAAAE6AAABOgAAAToAAAE6AAABOgAAABEQABAAAAAoERwADAAAKBEsABzAAAAABhqIEWgAEAAAAZA=="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAEAJwIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAQ==', NULL, '{"attribute":"AQoAAgEKBAIAAUEEBAAEfwEAAQQKAAyAAAA+gASJAAMAPoAECwABAA=="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAEAJwIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAw==', NULL, '{"attribute":"AQoAAgEKBAIAAUMEBAAEfwEAAwQKAAyAAAA+gASJAAMAPoAECwABAA=="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAIAVQIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAwEBABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABgEDAARkQAAGAQQABGRAAAc=', NULL, '{"attribute":"BEAABAAAAAAEQQAEToAAAARCAAROgAAABEMAIE6AAABOgAAAToAAAE6AAABOgAAAToAAAE6AAABOgAAABEQABAAAAA8ERwADAAAPBEsABzAAAAABhqYEWgAEAAAAZA=="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAMAMAIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAgEJAAUgfwEAAg==', NULL, '{"attribute":"BIMABAAAAAAEhgAIQAAAAAAAAAI="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAIAVQIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABQEBABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABAEDAARkQAALAQQABGRAAAo=', NULL, '{"attribute":"BEAABAAAAAAEQQAEToAAAARCAAROgAAABEMAIE6AAABOgAAAToAAAE6AAABOgAAAToAAAE6AAABOgAAABEQABAAAABQERwADAAAUBEsABzAAAAABhqsEWgAEAAAAZA=="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAIAVQIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABgEBABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAwEDAARkQAAHAQQABGRAAAY=', NULL, '{"attribute":"BEAABAAAAAAEQQAEToAAAARCAAROgAAABEMAIE6AAABOgAAAToAAAE6AAABOgAAAToAAAE6AAABOgAAABEQABAAAAA8ERwADAAAPBEsABzAAAAABhqcEWgAEAAAAZA=="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAMAMAIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABAEJAAUgfwEABA==', NULL, '{"attribute":"BIMABAAAAAAEhgAIQAAAAAAAAAQ="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAIAVQIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAQEBABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAgEDAARkQAAAAQQABGRAAAE=', NULL, '{"attribute":"BEAABAAAAAAEQQAEToAAAARCAAROgAAABEMAIE6AAABOgAAAToAAAE6AAABOgAAAToAAAE6AAABOgAAABEQABAAAAAoERwADAAAKBEsABzAAAAABhqAEWgAEAAAAZA=="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAMAMAIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABgEJAAUgfwEABg==', NULL, '{"attribute":"BIMABAAAAAAEhgAIQAAAAAAAAAY="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAMAMAIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAQEJAAUgfwEAAQ==', NULL, '{"attribute":"BIMABAAAAAAEhgAIQAAAAAAAAAE="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAEAJwIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAg==', NULL, '{"attribute":"AQoAAgEKBAIAAUIEBAAEfwEAAgQKAAyAAAA+gASJAAMAPoAECwABAA=="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAIAVQIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABgEBABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABQEDAARkQAANAQQABGRAAAw=', NULL, '{"attribute":"BEAABAAAAAAEQQAEToAAAARCAAROgAAABEMAIE6AAABOgAAAToAAAE6AAABOgAAAToAAAE6AAABOgAAABEQABAAAABQERwADAAAUBEsABzAAAAABhq0EWgAEAAAAZA=="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAIAVQIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAQEBABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAwEDAARkQAAEAQQABGRAAAU=', NULL, '{"attribute":"BEAABAAAAAAEQQAEToAAAARCAAROgAAABEMAIE6AAABOgAAAToAAAE6AAABOgAAAToAAAE6AAABOgAAABEQABAAAAA8ERwADAAAPBEsABzAAAAABhqQEWgAEAAAAZA=="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAEAJwIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABQ==', NULL, '{"attribute":"AQoAAgEKBAIAAUUEBAAEfwEABQQKAAyAAAA+gASJAAMAPoAECwABAA=="}');
INSERT INTO waypost.observed VALUES ('link-state', 'AAIAVQIAAAAAAAAAAAEAABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEABgEBABoCAAAEAAD8AAIBAAQAAAAAAgMABgAAfwEAAgEDAARkQAADAQQABGRAAAI=', NULL, '{"attribute":"BEAABAAAAAAEQQAEToAAAARCAAROgAAABEMAIE6AAABOgAAAToAAAE6AAABOgAAAToAAAE6AAABOgAAABEQABAAAAAoERwADAAAKBEsABzAAAAABhqMEWgAEAAAAZA=="}');
INSERT INTO waypost.observed VALUES ('lsp', '127.1.0.1/own', NULL, '{"pcc":"127.1.0.1","name":"own","source":"127.1.0.1","destination":"127.1.0.6","tunnelId":1,"type":"sr-mpls","delegated":true,"created":false,"state":"active","labels":[16006],"sids":[],"links":[],"bandwidthBps":1073741824,"priorities":{"setup":7,"hold":7},"classType":0,"groups":[],"displacedFrom":[],"admittedTo":923702123}');
INSERT INTO waypost.observed VALUES ('lsp', '127.1.0.1/gold', NULL, '{"pcc":"127.1.0.1","name":"gold","source":"127.1.0.1","destination":"127.1.0.6","tunnelId":2,"type":"sr-mpls","delegated":true,"created":true,"state":"active","labels":[16006],"sids":[],"links":[],"bandwidthBps":1073741824,"priorities":{"setup":3,"hold":2},"classType":0,"groups":[],"displacedFrom":[],"admittedTo":923702123}');
INSERT INTO waypost.observed VALUES ('lsp', '127.1.0.1/rsvp', NULL, '{"pcc":"127.1.0.1","name":"rsvp","source":"127.1.0.1","destination":"127.1.0.6","tunnelId":3,"type":"sr-mpls","delegated":true,"created":true,"state":"active","labels":[],"sids":[],"links":["A-C@100.64.0.4","C-Z@100.64.0.6"],"bandwidthBps":0,"priorities":{"setup":7,"hold":7},"classType":0,"groups":[],"displacedFrom":[],"admittedTo":124740619}');
INSERT INTO waypost.observed VALUES ('lsp', '127.1.0.1/elastic', NULL, '{"pcc":"127.1.0.1","name":"elastic","source":"127.1.0.1","destination":"127.1.0.6","tunnelId":4,"type":"sr-mpls","delegated":true,"created":true,"state":"active","labels":[16006],"sids":[],"links":[],"bandwidthBps":0,"priorities":{"setup":7,"hold":7},"classType":0,"groups":[],"displacedFrom":[],"admittedTo":923702123}');
INSERT INTO waypost.observed VALUES ('lsp', '127.1.0.1/pair::standby', NULL, '{"pcc":"127.1.0.1","name":"pair::standby","source":"127.1.0.1","destination":"127.1.0.6","tunnelId":7,"type":"sr-mpls","delegated":true,"created":true,"state":"active","labels":[16003,16006],"sids":[],"links":[],"bandwidthBps":0,"priorities":{"setup":7,"hold":7},"classType":0,"groups":[],"displacedFrom":[],"admittedTo":124740619}');
INSERT INTO waypost.observed VALUES ('lsp', '127.1.0.1/member', NULL, '{"pcc":"127.1.0.1","name":"member","source":"127.1.0.1","destination":"127.1.0.6","tunnelId":5,"type":"sr-mpls","delegated":true,"created":true,"state":"active","labels":[16003,16006],"sids":[],"links":[],"bandwidthBps":0,"priorities":{"setup":7,"hold":7},"classType":0,"groups":[],"displacedFrom":[],"admittedTo":124740619}');
INSERT INTO waypost.observed VALUES ('lsp', '127.1.0.1/pair', NULL, '{"pcc":"127.1.0.1","name":"pair","source":"127.1.0.1","destination":"127.1.0.6","tunnelId":6,"type":"sr-mpls","delegated":true,"created":true,"state":"active","labels":[16006],"sids":[],"links":[],"bandwidthBps":0,"priorities":{"setup":7,"hold":7},"classType":0,"groups":[],"displacedFrom":[],"admittedTo":923702123}');
ALTER TABLE ONLY waypost.controller
    ADD CONSTRAINT controller_pkey PRIMARY KEY (id);
ALTER TABLE ONLY waypost.event_head
    ADD CONSTRAINT event_head_pkey PRIMARY KEY (singleton);
ALTER TABLE ONLY waypost.event
    ADD CONSTRAINT event_pkey PRIMARY KEY (id);
ALTER TABLE ONLY waypost.flyway_schema_history
    ADD CONSTRAINT flyway_schema_history_pk PRIMARY KEY (installed_rank);
ALTER TABLE ONLY waypost.intent_head
    ADD CONSTRAINT intent_head_pkey PRIMARY KEY (singleton);
ALTER TABLE ONLY waypost.intent
    ADD CONSTRAINT intent_pkey PRIMARY KEY (kind, name);
ALTER TABLE ONLY waypost.lease
    ADD CONSTRAINT lease_epoch_key UNIQUE (epoch);
ALTER TABLE ONLY waypost.lease
    ADD CONSTRAINT lease_pkey PRIMARY KEY (singleton);
ALTER TABLE ONLY waypost.observed
    ADD CONSTRAINT observed_pkey PRIMARY KEY (collection, key);
CREATE INDEX event_by_name ON waypost.event USING btree (name, id);
CREATE INDEX event_by_time ON waypost.event USING btree ("time");
CREATE INDEX event_by_tunnel ON waypost.event USING btree (tunnel, id) WHERE (tunnel IS NOT NULL);
CREATE INDEX flyway_schema_history_s_idx ON waypost.flyway_schema_history USING btree (success);
CREATE INDEX intent_by_version ON waypost.intent USING btree (version);
CREATE INDEX intent_deleted ON waypost.intent USING btree (updated) WHERE (body IS NULL);
