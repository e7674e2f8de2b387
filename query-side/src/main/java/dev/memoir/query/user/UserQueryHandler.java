package dev.memoir.query.user;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.memory.Tier;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.user.GetUser;
import dev.memoir.api.user.ListUsers;
import dev.memoir.api.user.UserView;
import dev.memoir.query.directory.DirectoryEntry;
import dev.memoir.query.directory.IdPrefixes;
import dev.memoir.query.directory.VisibleDirectory;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.List;
import java.util.Optional;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

@Component
record UserQueryHandler(ReadModels readModels) {

    @QueryHandler
    ListUsers.Page handle(ListUsers query) {
        Views views = readModels.current().views();
        VisibleDirectory directory = new VisibleDirectory(query.caller(), query.agentId(), views, readModels.now());
        Clause users = Clause.all(directory.users(null), IdPrefixes.startingWith(query.prefix()));
        long total = views.of(RowKind.DIRECTORY).count(users);
        List<UserView> items = views.of(RowKind.DIRECTORY).page(users, Order.NEWEST_FIRST, query.paging()).stream()
                .flatMap(row -> describe(row, directory, views).stream())
                .toList();
        return new ListUsers.Page(items, total, query.paging().leavesMoreOf(total));
    }

    @QueryHandler
    UserView handle(GetUser query) {
        Views views = readModels.current().views();
        VisibleDirectory directory = new VisibleDirectory(query.caller(), query.agentId(), views, readModels.now());
        return views
                .of(RowKind.DIRECTORY)
                .store()
                .find(directory.users(query.userId()), Order.NEWEST_FIRST, 0, 1)
                .stream()
                .flatMap(row -> describe(row, directory, views).stream())
                .findFirst()
                .orElseThrow(() -> Refusal.NotFound.of("User", query.userId()));
    }

    private static Optional<UserView> describe(Row row, VisibleDirectory directory, Views views) {
        DirectoryEntry user = Views.read(row, DirectoryEntry.class);
        return directory
                .firstSeen(user)
                .map(firstSeen -> new UserView(
                        requireNonNull(user.userId()),
                        views.of(RowKind.MEMORY)
                                .count(Clause.all(
                                        directory.memoriesOf(user),
                                        Clause.not(Clause.has(MemoryTerms.tier(Tier.ARCHIVED))))),
                        views.of(RowKind.DIRECTORY).count(directory.conversations(user.userId())),
                        firstSeen,
                        DirectoryEntry.lastSeen(row)));
    }
}
