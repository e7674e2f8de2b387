/** Where sagas keep their state and their processors' positions: in the vault's database. */
@NullMarked
package dev.memoir.command.saga;

import org.jspecify.annotations.NullMarked;
