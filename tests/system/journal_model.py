"""A journal in sharp-cornered pockets with capillaries, by plain differences on an even grid whose lines lie on the
pockets' edges. It shares nothing with the program."""
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

RADIUS, LENGTH, CLEARANCE, VISCOSITY, SUPPLY = 0.05, 0.1, 30e-6, 0.02, 4e6


class Journal:
    def __init__(self, pockets, arc, cells, length=0.07):
        self.du, self.dz = 2 * np.pi / cells[0], LENGTH / cells[1]
        self.u, self.z = np.meshgrid(self.du * np.arange(cells[0]), np.linspace(-0.5, 0.5, cells[1] + 1) * LENGTH,
                                     indexing="ij")
        nearest = np.rint(self.u * pockets / (2 * np.pi))
        inside = (abs(self.u - nearest * 2 * np.pi / pockets) < arc / 2 + 1e-9) & (abs(self.z) < length / 2 + 1e-9)
        self.number = np.where(inside, nearest % pockets, -1).astype(int)  # of each node's unknown; -1 on the edges
        free = ~inside & (abs(self.z) < LENGTH / 2 - 1e-9)
        self.number[free] = pockets + np.arange(free.sum())
        live = np.flatnonzero(self.number >= 0)
        self.gather = sparse.csr_matrix((np.ones(len(live)), (self.number.ravel()[live], live)),
                                        shape=(self.number.max() + 1, self.u.size))
        self.is_pocket = np.arange(self.number.max() + 1) < pockets
        matrix, _ = self.equations(lambda u, z: CLEARANCE + 0 * u, 0)
        held = matrix + sparse.diags(1e6 * self.is_pocket)
        half = spsolve(held.tocsc(), 1e6 * self.is_pocket * SUPPLY / 2)
        self.capillary = (matrix @ half)[0] / (SUPPLY / 2)

    def equations(self, gap, speed):
        """Each unknown's outflow for unit pressures, and that dragged."""
        index = np.arange(self.u.size).reshape(self.u.shape)
        round_gap, axial_gap = gap(self.u + self.du / 2, self.z), gap(self.u, self.z + self.dz / 2)[:, :-1]
        starts = np.concatenate([index.ravel(), index[:, :-1].ravel()])
        ends = np.concatenate([np.roll(index, -1, 0).ravel(), index[:, 1:].ravel()])
        aspect = self.dz / (RADIUS * self.du)
        links = np.concatenate([(round_gap**3 * aspect).ravel(), (axial_gap**3 / aspect).ravel()]) / (12 * VISCOSITY)
        rows = np.arange(len(links))
        places = np.tile(rows, 2), np.concatenate([starts, ends])
        drop = sparse.csr_matrix((np.repeat([1.0, -1.0], len(rows)), places)) @ self.gather.T
        dragged = np.concatenate([round_gap.ravel() * speed * RADIUS * self.dz / 2, 0 * axial_gap.ravel()])
        return drop.T @ sparse.diags(links) @ drop, drop.T @ dragged

    def force(self, gap, rate, speed):
        area = RADIUS * self.du * self.dz
        matrix, dragged = self.equations(gap, speed)
        fed = self.capillary * self.is_pocket
        squeezed = self.gather @ (area * rate(self.u, self.z)).ravel()
        pressure = self.gather.T @ spsolve((matrix + sparse.diags(fed)).tocsc(), fed * SUPPLY - dragged - squeezed)
        return -area * np.array([pressure @ np.cos(self.u).ravel(), pressure @ np.sin(self.u).ravel()])

    def harmonic_force(self, shape, frequency, speed, y):
        """Of a change of the gap shape(u) exp(i frequency t), with the journal at y, by central differences."""
        def moved(step):
            return self.force(lambda u, z: CLEARANCE - y * np.sin(u) + step * shape(u),
                              lambda u, z: 0 * u, speed)

        def moving(step):
            return self.force(lambda u, z: CLEARANCE - y * np.sin(u), lambda u, z: step * shape(u), speed)
        return (moved(1e-8) - moved(-1e-8)) / 2e-8 + 1j * frequency * (moving(1e-6) - moving(-1e-6)) / 2e-6

    def orbit(self, order, speed, y=0):
        """The complex x and y of the free journal, for a radius that is larger by cos(order (u - speed t))."""
        def force(shape):
            return self.harmonic_force(shape, order * speed, speed, y)
        lobes = force(lambda u: -np.cos(order * u)) - 1j * force(lambda u: -np.sin(order * u))
        return np.linalg.solve(np.transpose([force(lambda u: -np.cos(u)), force(lambda u: -np.sin(u))]), -lobes)
