"""One tenant asks for as much as the limits allow, many times over, while another goes about its work."""
