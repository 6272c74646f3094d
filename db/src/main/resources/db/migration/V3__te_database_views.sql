-- The TE database for SQL: typed views of what the API shows. docs/database.md describes them.
-- Their rows share "observed" with what the next start reads, so an LSP still costs one write.
ALTER TABLE observed ADD COLUMN fields jsonb, ADD COLUMN links text[];
COMMENT ON COLUMN observed.body IS 'JSON that the next start reads; the JSON null if there is none';
COMMENT ON COLUMN observed.fields IS 'What the views read. Query those: this form may change';
COMMENT ON COLUMN observed.links IS 'The ids of the links that an LSP crosses';

CREATE VIEW node AS SELECT
  fields ->> 'name' AS name,
  coalesce(fields ->> 'kind', 'router') AS kind,
  (fields ->> 'routerId')::inet AS router_id,
  (fields ->> 'routerIdV6')::inet AS router_id_v6,
  translate(coalesce(fields ->> 'addresses', '[]'), '[]', '{}')::inet[] AS addresses,
  (fields ->> 'asn')::bigint AS asn,
  (fields ->> 'latitude')::double precision AS latitude,
  (fields ->> 'longitude')::double precision AS longitude,
  coalesce((fields ->> 'overloaded')::boolean, false) AS overloaded,
  (fields ->> 'sidIndex')::integer AS sid_index,
  ARRAY(SELECT int4range(start, start + size)
    FROM jsonb_to_recordset(fields -> 'srgb') AS (start integer, size integer)) AS srgb,
  (fields ->> 'msd')::integer AS msd,
  translate(coalesce(fields ->> 'algorithms', '[]'), '[]', '{}')::integer[] AS algorithms,
  fields AS attributes
FROM observed WHERE collection = 'node' AND fields IS NOT NULL;
COMMENT ON VIEW node IS 'A router, a LAN or an external peer, as in GET /nodes';
COMMENT ON COLUMN node.name IS 'Its present name; unique';
COMMENT ON COLUMN node.kind IS 'router, pseudonode or external-peer';
COMMENT ON COLUMN node.router_id IS 'IPv4 where the router has one';
COMMENT ON COLUMN node.router_id_v6 IS 'The IPv6 router ID of a dual-stack router';
COMMENT ON COLUMN node.addresses IS 'Other addresses that name it, such as loopbacks';
COMMENT ON COLUMN node.asn IS 'Its AS number';
COMMENT ON COLUMN node.latitude IS 'In degrees';
COMMENT ON COLUMN node.longitude IS 'In degrees';
COMMENT ON COLUMN node.overloaded IS 'It carries no transit traffic';
COMMENT ON COLUMN node.sid_index IS 'The index of its node SID';
COMMENT ON COLUMN node.srgb IS 'The label ranges of its SRGB';
COMMENT ON COLUMN node.msd IS 'How many labels it can push';
COMMENT ON COLUMN node.algorithms IS 'The SR algorithms that it takes part in; 0 is implied';
COMMENT ON COLUMN node.attributes IS
  'Every field of the topology file, such as prefixSids and srv6Locators';

CREATE VIEW link AS SELECT
  fields ->> 'id' AS id,
  fields ->> 'from' AS from_node,
  fields ->> 'to' AS to_node,
  (fields ->> 'up')::boolean AS up,
  (fields ->> 'localAddress')::inet AS local_address,
  (fields ->> 'remoteAddress')::inet AS remote_address,
  (fields ->> 'localAddressV6')::inet AS local_address_v6,
  (fields ->> 'remoteAddressV6')::inet AS remote_address_v6,
  (fields ->> 'localId')::bigint AS local_id,
  (fields ->> 'remoteId')::bigint AS remote_id,
  (fields ->> 'igpMetric')::bigint AS igp_metric,
  (fields ->> 'teMetric')::bigint AS te_metric,
  (fields ->> 'delayUs')::integer AS delay_us,
  (fields ->> 'jitterUs')::integer AS jitter_us,
  (fields ->> 'lossPercent')::double precision AS loss_percent,
  translate(coalesce(fields ->> 'adminGroups', '[]'), '[]', '{}')::integer[] AS admin_groups,
  translate(coalesce(fields ->> 'srlgs', '[]'), '[]', '{}')::bigint[] AS srlgs,
  (fields ->> 'adjSid')::integer AS adj_sid,
  ARRAY(SELECT (each ->> 'sid')::inet FROM jsonb_array_elements(fields -> 'endXSids') each) AS end_x_sids,
  (fields ->> 'capacityBps')::bigint AS capacity_bps,
  (fields ->> 'maxBandwidthBps')::bigint AS max_bandwidth_bps,
  nullif((fields -> 'usage' ->> 'reservableBps')::bigint, 9223372036854775807) AS reservable_bps,
  (fields -> 'usage' ->> 'reservedBps')::bigint AS reserved_bps,
  translate(coalesce(fields -> 'usage' ->> 'byHoldPriority', '[]'), '[]', '{}')::bigint[] AS reserved_by_priority_bps,
  (fields -> 'usage' ->> 'foreignBps')::bigint AS foreign_bps,
  fields - 'usage' AS attributes
FROM observed WHERE collection = 'link' AND fields IS NOT NULL;
COMMENT ON VIEW link IS 'One direction of a circuit, as in GET /links and GET /bookings';
COMMENT ON COLUMN link.id IS 'Its present id; unique';
COMMENT ON COLUMN link.from_node IS 'The name of the node that sends';
COMMENT ON COLUMN link.to_node IS 'The name of the node that receives';
COMMENT ON COLUMN link.up IS 'False for a link that has been withdrawn';
COMMENT ON COLUMN link.local_address IS 'At from_node; IPv4 where the link has it';
COMMENT ON COLUMN link.remote_address IS 'At to_node';
COMMENT ON COLUMN link.local_address_v6 IS 'Of a dual-stack link, at from_node';
COMMENT ON COLUMN link.remote_address_v6 IS 'Of a dual-stack link, at to_node';
COMMENT ON COLUMN link.local_id IS 'The interface index of an unnumbered link, at from_node';
COMMENT ON COLUMN link.remote_id IS 'The interface index at to_node';
COMMENT ON COLUMN link.igp_metric IS 'The IGP metric';
COMMENT ON COLUMN link.te_metric IS 'Where it is null, paths go by igp_metric';
COMMENT ON COLUMN link.delay_us IS 'One-way delay in microseconds';
COMMENT ON COLUMN link.jitter_us IS 'Delay variation in microseconds';
COMMENT ON COLUMN link.loss_percent IS 'Packet loss';
COMMENT ON COLUMN link.admin_groups IS 'Bit numbers';
COMMENT ON COLUMN link.srlgs IS 'Shared risk link groups';
COMMENT ON COLUMN link.adj_sid IS
  'The label of its adjacency SID; attributes has all if there are several';
COMMENT ON COLUMN link.end_x_sids IS 'Its SRv6 End.X SIDs';
COMMENT ON COLUMN link.capacity_bps IS 'The maximum reservable bandwidth';
COMMENT ON COLUMN link.max_bandwidth_bps IS 'The line rate';
COMMENT ON COLUMN link.reservable_bps IS
  'What the bandwidth policy lets LSPs reserve; null if there is no limit';
COMMENT ON COLUMN link.reserved_bps IS 'What known LSPs and trees reserve';
COMMENT ON COLUMN link.reserved_by_priority_bps IS
  'Reservations by hold priority: element 1 is priority 0';
COMMENT ON COLUMN link.foreign_bps IS
  'What the router says is reserved by LSPs that nobody has reported';
COMMENT ON COLUMN link.attributes IS
  'Every field of the topology file, such as areas and applications';

CREATE VIEW lsp AS SELECT
  fields ->> 'pcc' AS pcc,
  fields ->> 'name' AS name,
  fields ->> 'from' AS source,
  fields ->> 'to' AS destination,
  fields ->> 'type' AS type,
  fields ->> 'origin' AS origin,
  fields ->> 'tunnel' AS tunnel,
  (fields ->> 'delegated')::boolean AS delegated,
  fields ->> 'state' AS state,
  (fields ->> 'stale')::boolean AS stale,
  (fields ->> 'bps')::bigint AS bandwidth_bps,
  (fields ->> 'setup')::integer AS setup_priority,
  (fields ->> 'hold')::integer AS hold_priority,
  (fields ->> 'color')::bigint AS color,
  fields ->> 'flag' AS flag,
  links,
  coalesce(translate(fields ->> 'shares', '[]', '{}')::double precision[],
    array_fill(1::double precision, ARRAY[cardinality(links)])) AS shares
FROM observed WHERE collection = 'lsp' AND fields IS NOT NULL;
COMMENT ON VIEW lsp IS 'An LSP that a router reports, as in GET /lsps';
COMMENT ON COLUMN lsp.pcc IS 'The address of its router. With name it is unique';
COMMENT ON COLUMN lsp.name IS 'Its symbolic name';
COMMENT ON COLUMN lsp.source IS 'The name of its head-end';
COMMENT ON COLUMN lsp.destination IS 'The name of its tail, or its address if no node has that';
COMMENT ON COLUMN lsp.type IS 'sr-mpls, srv6 or rsvp-te';
COMMENT ON COLUMN lsp.origin IS 'reported, computed, delegated or initiated';
COMMENT ON COLUMN lsp.tunnel IS 'The name of the tunnel that it belongs to';
COMMENT ON COLUMN lsp.delegated IS 'The controller may change its path';
COMMENT ON COLUMN lsp.state IS 'down, up, active, going-down, going-up or advertised';
COMMENT ON COLUMN lsp.stale IS 'Its router has not reported it in the present session';
COMMENT ON COLUMN lsp.bandwidth_bps IS 'The bandwidth that it holds';
COMMENT ON COLUMN lsp.setup_priority IS '0, the best, to 7';
COMMENT ON COLUMN lsp.hold_priority IS '0, the best, to 7';
COMMENT ON COLUMN lsp.color IS 'That of its SR Policy';
COMMENT ON COLUMN lsp.flag IS 'What is wrong with it';
COMMENT ON COLUMN lsp.links IS
  'The ids of the links that it crosses, ECMP branches included; empty if its route cannot be followed';
COMMENT ON COLUMN lsp.shares IS 'The part of its traffic on each of those links: 1 without ECMP';

CREATE VIEW lsp_link AS SELECT
  lsp.pcc AS pcc,
  lsp.name AS lsp,
  hop.position::integer AS position,
  hop.link AS link,
  hop.share AS share,
  round(lsp.bandwidth_bps * hop.share::numeric)::bigint AS bandwidth_bps
FROM lsp, unnest(lsp.links, lsp.shares) WITH ORDINALITY AS hop (link, share, position);
COMMENT ON VIEW lsp_link IS 'A link that an LSP crosses: lsp.links and lsp.shares as rows';
COMMENT ON COLUMN lsp_link.pcc IS 'As in lsp';
COMMENT ON COLUMN lsp_link.lsp IS 'The name of the LSP';
COMMENT ON COLUMN lsp_link.position IS
  'From 1 at the head-end. With ECMP a link comes after those that feed it';
COMMENT ON COLUMN lsp_link.link IS 'The id of the link';
COMMENT ON COLUMN lsp_link.share IS 'The part of the LSP''s traffic on the link';
COMMENT ON COLUMN lsp_link.bandwidth_bps IS 'That part of the LSP''s bandwidth';

CREATE VIEW tunnel AS SELECT
  fields ->> 'name' AS name,
  fields -> 'request' ->> 'source' AS source,
  fields -> 'request' ->> 'destination' AS destination,
  fields -> 'request' ->> 'type' AS type,
  fields -> 'request' ->> 'objective' AS objective,
  (fields -> 'request' ->> 'bandwidthBps')::bigint AS bandwidth_bps,
  (fields -> 'request' ->> 'setupPriority')::integer AS setup_priority,
  (fields -> 'request' ->> 'holdPriority')::integer AS hold_priority,
  (fields -> 'request' ->> 'color')::bigint AS color,
  fields -> 'request' ->> 'group' AS disjoint_group,
  fields -> 'request' -> 'protection' IS NOT NULL AS protected,
  coalesce((fields -> 'request' ->> 'bidirectional')::boolean, false) AS bidirectional,
  coalesce((fields -> 'request' ->> 'pinned')::boolean, false) AS pinned,
  fields -> 'request' ->> 'description' AS description,
  coalesce(fields -> 'request' -> 'tags', '{}') AS tags,
  fields ->> 'template' AS template,
  fields ->> 'owner' AS owner,
  fields ->> 'state' AS state,
  fields -> 'reason' ->> 'code' AS reason_code,
  fields -> 'reason' ->> 'message' AS reason,
  fields ->> 'flag' AS flag,
  (fields ->> 'stale')::boolean AS stale,
  (fields ->> 'updated')::timestamptz AS updated,
  fields ->> 'updatedBy' AS updated_by,
  fields -> 'request' AS request
FROM observed WHERE collection = 'tunnel' AND fields IS NOT NULL;
COMMENT ON VIEW tunnel IS 'A tunnel with its state, as in GET /tunnels';
COMMENT ON COLUMN tunnel.name IS 'Unique; lsp.tunnel refers to it';
COMMENT ON COLUMN tunnel.source IS 'Its head-end, as it was written: a name or an address';
COMMENT ON COLUMN tunnel.destination IS 'Its tail, as it was written';
COMMENT ON COLUMN tunnel.type IS 'sr-mpls, srv6 or rsvp-te';
COMMENT ON COLUMN tunnel.objective IS 'The metric that its path minimises';
COMMENT ON COLUMN tunnel.bandwidth_bps IS
  'As asked for. After auto-bandwidth, lsp has what is held';
COMMENT ON COLUMN tunnel.setup_priority IS '0, the best, to 7';
COMMENT ON COLUMN tunnel.hold_priority IS '0, the best, to 7';
COMMENT ON COLUMN tunnel.color IS 'That of its SR Policy';
COMMENT ON COLUMN tunnel.disjoint_group IS 'The group whose other members it keeps apart from';
COMMENT ON COLUMN tunnel.protected IS 'It has a standby LSP';
COMMENT ON COLUMN tunnel.bidirectional IS 'It has an LSP in each direction';
COMMENT ON COLUMN tunnel.pinned IS 'It keeps its path for as long as that works';
COMMENT ON COLUMN tunnel.description IS 'The operator''s text';
COMMENT ON COLUMN tunnel.tags IS 'The operator''s tags, as an object';
COMMENT ON COLUMN tunnel.template IS 'The template that made it';
COMMENT ON COLUMN tunnel.owner IS 'The SR Policy that made it';
COMMENT ON COLUMN tunnel.state IS 'up, advertised, pending, no-path, failed or deleting';
COMMENT ON COLUMN tunnel.reason_code IS 'Why it is not up, for programs';
COMMENT ON COLUMN tunnel.reason IS 'Why it is not up, for people';
COMMENT ON COLUMN tunnel.flag IS 'What is wrong although it is up';
COMMENT ON COLUMN tunnel.stale IS 'Its state goes by a session that has ended';
COMMENT ON COLUMN tunnel.updated IS 'When it was last written';
COMMENT ON COLUMN tunnel.updated_by IS 'Who wrote it last';
COMMENT ON COLUMN tunnel.request IS 'Every field that was written, such as exclude, via and bounds';
