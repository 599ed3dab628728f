"""The program against an oracle that shares no code with it. tools/campaign runs this."""
