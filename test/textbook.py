# SPDX-License-Identifier: GPL-2.0-or-later
"""OSPF's routes between normal areas, router by router as a textbook gives them. It shares nothing with the product."""

import collections
import heapq
import itertools
import math

Arc = collections.namedtuple("Arc", "source target area capacity weight")
Exit = collections.namedtuple("Exit", "router metric type")
# The next hops are positions in the list of arcs. A route is local if it stays in an area other than the backbone.
Route = collections.namedtuple("Route", "cost hops is_local")
NO_ROUTE = Route(math.inf, frozenset(), False)


def best(routes):
    routes = list(routes)
    cost = min((route.cost for route in routes), default=math.inf)
    ties = [route for route in routes if route.cost == cost < math.inf]
    return Route(cost, frozenset().union(*(route.hops for route in ties)), ties[0].is_local) if ties else NO_ROUTE


class Routers:
    def __init__(self, arcs, weights):
        self.arcs, self.weights, self.distances = arcs, weights, {}
        self.leaving, self.entering = collections.defaultdict(list), collections.defaultdict(list)
        for number, arc in enumerate(arcs):
            self.leaving[arc.source].append(number)
            self.entering[arc.target].append(number)
        self.areas = {router: sorted({arcs[number].area for number in own}) for router, own in self.leaving.items()}
        self.borders = [router for router, areas in self.areas.items() if areas[0] == 0 and len(areas) > 1]

    def distances_to(self, area, root):
        if (area, root) not in self.distances:
            found, heap = self.distances.setdefault((area, root), {}), [(0, root)]
            while heap:
                distance, router = heapq.heappop(heap)
                if router not in found:
                    found[router] = distance
                    for number in self.entering[router]:
                        if self.arcs[number].area == area:
                            heapq.heappush(heap, (distance + self.weights[number], self.arcs[number].source))
        return self.distances[area, root]

    def through(self, router, area, root, metric):
        distances = self.distances_to(area, root)
        hops = {number for number in self.leaving[router] if self.arcs[number].area == area and
                self.weights[number] + distances.get(self.arcs[number].target, math.inf) == distances.get(router)}
        return Route(distances.get(router, math.inf) + metric, frozenset(hops), area != 0)

    def within(self, router, owners):
        """Owners are triples of router, area and metric."""
        return best(self.through(router, area, owner, metric) for owner, area, metric in owners)

    def between(self, router, owners):
        """By the summaries that the borders of the router's area make."""
        area = self.areas[router][0]
        ways = []
        for border in self.borders:
            if border != router and area in self.areas[border]:
                route = self.within(border, owners) if area == 0 else self.internal(border, owners)
                if area != 0 or route.is_local:
                    ways.append(self.through(router, area, border, route.cost)._replace(is_local=False))
        return best(ways)

    def internal(self, router, owners):
        route = self.within(router, owners)
        return route if route.cost < math.inf else self.between(router, owners)

    def to_asbr(self, router, asbr):
        for areas in (self.areas[asbr][self.areas[asbr][0] == 0:], [0] * (self.areas[asbr][0] == 0)):
            ways = [self.through(router, area, asbr, 0) for area in reversed(areas)]
            if ways and (way := min(ways, key=lambda way: way.cost)).cost < math.inf:
                return way
        area = self.areas[router][0]
        return best(self.through(router, area, border, self.to_asbr(border, asbr).cost)._replace(is_local=False)
                    for border in self.borders
                    if border != router and area in self.areas[border] and
                    (area != 0 or {*self.areas[border][1:]} & {*self.areas[asbr]}))

    def external(self, router, exits):
        ranked = collections.defaultdict(set)
        for out in exits:
            way = self.to_asbr(router, out.router)
            if way.cost < math.inf:
                outside, inside = (out.metric, way.cost) if out.type == 2 else (0, way.cost + out.metric)
                ranked[out.type, outside, not way.is_local, inside] |= way.hops
        return ranked[min(ranked)] if ranked else set()

    def next_hops(self, target):
        """Of every router. The target is a router, a list of exits, or the two arcs of a link, for its subnet."""
        if isinstance(target, list):
            return {router: set() if any(out.router == router for out in target) else self.external(router, target)
                    for router in self.areas}
        owners = ([(self.arcs[number].source, self.arcs[number].area, self.weights[number]) for number in target]
                  if isinstance(target, tuple) else [(target, self.areas[target][0], 0)])
        return {router: set() if any(owner[0] == router for owner in owners) else self.internal(router, owners).hops
                for router in self.areas}

    def sort(self, next_hops):
        """Each router before its next hops; fewer than all if there is a loop."""
        entering = collections.Counter(self.arcs[number].target for hops in next_hops.values() for number in hops)
        order = [router for router in next_hops if entering[router] == 0]
        for router in order:
            for number in next_hops[router]:
                entering[self.arcs[number].target] -= 1
                order += [self.arcs[number].target] * (entering[self.arcs[number].target] == 0)
        return order

    def may_loop(self, after, targets):
        """On the way to other weights, each router may go by any subset of the changes."""
        choices = [{old, new} for old, new in zip(self.weights, after)]
        views = [Routers(self.arcs, weights) for weights in itertools.product(*choices)]
        for target in targets:
            tables = [view.next_hops(target) for view in views]
            mixed = {router: set().union(*(table[router] for table in tables)) for router in self.areas}
            if len(self.sort(mixed)) < len(self.areas):
                return True
        return False

    def loads(self, demands):
        """Demands are pairs of a target and the volume by source."""
        loads = [0] * len(self.arcs)
        for target, volumes in demands:
            next_hops, traffic = self.next_hops(target), collections.Counter(volumes)
            for router in self.sort(next_hops):
                for number in next_hops[router]:
                    loads[number] += traffic[router] / len(next_hops[router])
                    traffic[self.arcs[number].target] += traffic[router] / len(next_hops[router])
        return loads

    def utilization(self, demands):
        return max(load / arc.capacity for load, arc in zip(self.loads(demands), self.arcs))
