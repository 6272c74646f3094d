package io.waypost.controller.internal.control.router;

import io.waypost.engine.path.PathType;
import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One request of a PCReq.
 *
 * @param plspId that of its LSP object, or 0
 * @param current the RRO of a reoptimisation, whose bandwidth is not to be counted twice; else
 *     {@link Route#NONE}
 */
public record PathQuery(
    long id,
    int plspId,
    @Nullable String name,
    InetAddress source,
    InetAddress destination,
    PathType type,
    Constraints constraints,
    List<Association> associations,
    Route current) {}
