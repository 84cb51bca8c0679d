def records(network):
    """The nodes and the arcs by id, which compare equal whatever their order."""
    return (
        {key: network.node(key) for key in network.nodes.ids},
        {key: network.arc(key) for key in network.arcs.ids},
    )
