package dev.stepwise.samples;

import dev.stepwise.Operation;
import dev.stepwise.Shared;

/** Two accounts, and wrong: opposite transfers take the two locks in opposite orders. */
@Shared
public final class Bank {
  private static final class Account {
    int balance = 10;
  }

  private final Account[] accounts = {new Account(), new Account()};

  @Operation
  public void transfer(int from, int to) {
    Account source = accounts[from];
    Account target = accounts[to];
    synchronized (source) {
      synchronized (target) {
        source.balance--;
        target.balance++;
      }
    }
  }

  @Operation
  public int balance(int number) {
    Account account = accounts[number];
    synchronized (account) {
      return account.balance;
    }
  }
}
