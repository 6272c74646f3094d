"""send_srv6.py COUNT SID... DESTINATION: sends datagrams with a segment routing header."""
import socket
import sys
import time

count, *segments = sys.argv[1:]
last = len(segments) - 1
# RFC 8754, section 2: next header, length, routing type 4, segments left, last entry, flags, tag.
header = bytes([0, 2 * len(segments), 4, last, last, 0, 0, 0])
header += b"".join(socket.inet_pton(socket.AF_INET6, sid) for sid in reversed(segments))

with socket.socket(socket.AF_INET6, socket.SOCK_DGRAM) as sender:
    sender.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_RTHDR, header)
    for _ in range(int(count)):
        sender.sendto(b"", (segments[-1], 9))
        time.sleep(0.001)
