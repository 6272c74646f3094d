package io.waypost.controller.internal.control.router;

import io.waypost.engine.tree.TreeRequest;
import java.net.InetAddress;
import java.util.List;

/**
 * A router's request for a point-to-multipoint path (RFC 8306).
 *
 * @param plspId of the LSP that it is for, or 0
 * @param free the leaves that may get any path
 * @param kept the leaves that must stay as they are
 */
public record TreeQuery(
    long id,
    int plspId,
    InetAddress root,
    List<InetAddress> free,
    List<TreeLeaf> kept,
    TreeRequest.Shape shape,
    Constraints constraints) {}
