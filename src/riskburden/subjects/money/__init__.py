"""What a policy costs, what it saves, and what its health is worth."""
