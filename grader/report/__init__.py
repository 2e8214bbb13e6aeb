"""What a class's marks say: statistics, evidence of copying, and the page that shows them."""
