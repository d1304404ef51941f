"""Speaking aloud, for any screen: the voices, and the queue of what they are to say."""
